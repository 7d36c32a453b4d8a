/** Internal. What Parquet and ORC share: from stored types to declared ones. */
@NullMarked
package io.bytea.internal.file.columnar;

import org.jspecify.annotations.NullMarked;
