/** The typed pass, and our other rules in Spark's analyzer and optimizer. */
@NullMarked
package io.bytea.spark.internal.dialect.rule;

import org.jspecify.annotations.NullMarked;
