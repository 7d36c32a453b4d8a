/** Stands before Flink's parser. */
@NullMarked
package io.bytea.flink.internal.parser;

import org.jspecify.annotations.NullMarked;
