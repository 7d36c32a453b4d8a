/** Declares and probes the places where bytea reaches into an engine's internals. */
@NullMarked
package io.bytea.internal.hooks;

import org.jspecify.annotations.NullMarked;
