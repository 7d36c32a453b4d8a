/** Stands before Spark's parser, and readies its trees for the typed pass. */
@NullMarked
package io.bytea.spark.internal.dialect.parser;

import org.jspecify.annotations.NullMarked;
