/** Parses COPY and the databases' other statements. */
@NullMarked
package io.bytea.internal.sql.statement;

import org.jspecify.annotations.NullMarked;
