/** Names the functions, and binds a call to one. */
@NullMarked
package io.bytea.internal.registry;

import org.jspecify.annotations.NullMarked;
