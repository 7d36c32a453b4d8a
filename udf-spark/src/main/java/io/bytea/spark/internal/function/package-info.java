/** The function registry's functions as Spark's expressions. */
@NullMarked
package io.bytea.spark.internal.function;

import org.jspecify.annotations.NullMarked;
