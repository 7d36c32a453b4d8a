/** The formats for messages with bytes, each of which wraps one of Flink's own. */
@NullMarked
package io.bytea.flink.internal.message;

import org.jspecify.annotations.NullMarked;
