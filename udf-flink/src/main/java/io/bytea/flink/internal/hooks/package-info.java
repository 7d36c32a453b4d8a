/** Every reach into Flink's internals. Each is probed when bytea is installed. */
@NullMarked
package io.bytea.flink.internal.hooks;

import org.jspecify.annotations.NullMarked;
