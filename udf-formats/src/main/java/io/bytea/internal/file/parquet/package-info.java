/** Reads Parquet files. */
@NullMarked
package io.bytea.internal.file.parquet;

import org.jspecify.annotations.NullMarked;
