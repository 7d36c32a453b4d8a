/** Build tools that write from the catalogue, so that adding a function touches the core alone. */
@NullMarked
package io.bytea.generators;

import org.jspecify.annotations.NullMarked;
