/** Binds the scalar functions to Flink. */
@NullMarked
package io.bytea.flink.internal.function;

import org.jspecify.annotations.NullMarked;
