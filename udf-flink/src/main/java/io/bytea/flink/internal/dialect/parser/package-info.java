/** Stands before Flink's parser. */
@NullMarked
package io.bytea.flink.internal.dialect.parser;

import org.jspecify.annotations.NullMarked;
