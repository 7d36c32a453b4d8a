/** Parses and prints numbers, times and strings. */
@NullMarked
package io.bytea.internal.file.scalar;

import org.jspecify.annotations.NullMarked;
