/** Translates each statement before Spark parses it, and prepares the tree for the typed pass. */
@NullMarked
package io.bytea.spark.internal.dialect.parser;

import org.jspecify.annotations.NullMarked;
