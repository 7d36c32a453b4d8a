/** Runs the databases' own statements on Spark. */
@NullMarked
package io.bytea.spark.internal.statement;

import org.jspecify.annotations.NullMarked;
