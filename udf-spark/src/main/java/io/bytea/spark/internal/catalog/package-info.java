/** A dump as one of Spark's catalogs. It uses public APIs only. */
@NullMarked
package io.bytea.spark.internal.catalog;

import org.jspecify.annotations.NullMarked;
