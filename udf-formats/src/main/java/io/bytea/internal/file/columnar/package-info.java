/** Converts the types that Parquet and ORC store to the declared ones. */
@NullMarked
package io.bytea.internal.file.columnar;

import org.jspecify.annotations.NullMarked;
