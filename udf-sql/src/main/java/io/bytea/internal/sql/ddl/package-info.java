/** Rewrites the column types, keys and views that a statement declares. */
@NullMarked
package io.bytea.internal.sql.ddl;

import org.jspecify.annotations.NullMarked;
