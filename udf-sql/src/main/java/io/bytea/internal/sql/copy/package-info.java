/** Runs COPY and the databases' other statements on an engine. */
@NullMarked
package io.bytea.internal.sql.copy;

import org.jspecify.annotations.NullMarked;
