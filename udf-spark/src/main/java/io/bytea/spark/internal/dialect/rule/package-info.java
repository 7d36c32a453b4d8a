/** Adds the typed pass and other rules to Spark's analyzer and optimizer. */
@NullMarked
package io.bytea.spark.internal.dialect.rule;

import org.jspecify.annotations.NullMarked;
