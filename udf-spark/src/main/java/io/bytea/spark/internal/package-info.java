/** Converts Spark's types, settings and collections. */
@NullMarked
package io.bytea.spark.internal;

import org.jspecify.annotations.NullMarked;
