/** Physical operators that stand in for Spark's where a key or a total is binary. */
@NullMarked
package io.bytea.spark.internal.tuning;

import org.jspecify.annotations.NullMarked;
