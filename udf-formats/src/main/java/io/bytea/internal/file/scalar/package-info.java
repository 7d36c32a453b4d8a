/** Internal. Numbers, times and strings, from text and as text. */
@NullMarked
package io.bytea.internal.file.scalar;

import org.jspecify.annotations.NullMarked;
