/** The data source that reads and writes files. */
@NullMarked
package io.bytea.spark.internal.source;

import org.jspecify.annotations.NullMarked;
