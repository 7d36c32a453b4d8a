/** Lets Flink infer the type of a {@code ByteaKey}. */
@NullMarked
package io.bytea.flink.internal.key;

import org.jspecify.annotations.NullMarked;
