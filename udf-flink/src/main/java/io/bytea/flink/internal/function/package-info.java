/** The function registry's scalar functions as Flink's. */
@NullMarked
package io.bytea.flink.internal.function;

import org.jspecify.annotations.NullMarked;
