/** Gives Flink the functions under their names. */
@NullMarked
package io.bytea.flink.internal.module;

import org.jspecify.annotations.NullMarked;
