/** Binds the functions to Spark as expressions. */
@NullMarked
package io.bytea.spark.internal.function;

import org.jspecify.annotations.NullMarked;
