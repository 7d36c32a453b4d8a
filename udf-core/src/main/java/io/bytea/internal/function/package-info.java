/** Implements the SQL functions as static methods. A text result is its UTF-8 bytes. */
@NullMarked
package io.bytea.internal.function;

import org.jspecify.annotations.NullMarked;
