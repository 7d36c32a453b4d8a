/** Translates each statement before Flink parses it. */
@NullMarked
package io.bytea.flink.internal.dialect.parser;

import org.jspecify.annotations.NullMarked;
