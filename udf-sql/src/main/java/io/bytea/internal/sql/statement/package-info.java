/** Internal. Parses the databases' own statements, each into one description. */
@NullMarked
package io.bytea.internal.sql.statement;

import org.jspecify.annotations.NullMarked;
