/** Build tools that write from the function registry, so that adding a function touches the core alone. */
@NullMarked
package io.bytea.generators;

import org.jspecify.annotations.NullMarked;
