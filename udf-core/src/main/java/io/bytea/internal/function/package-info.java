/** Internal. The operations, as static methods, and the catalogue that names them. A text result is its UTF-8 bytes. */
@NullMarked
package io.bytea.internal.function;

import org.jspecify.annotations.NullMarked;
