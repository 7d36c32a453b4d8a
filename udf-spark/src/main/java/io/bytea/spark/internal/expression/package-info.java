/** The catalogue's functions as Spark's expressions. */
@NullMarked
package io.bytea.spark.internal.expression;

import org.jspecify.annotations.NullMarked;
