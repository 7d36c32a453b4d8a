/** Internal. Bytes to text and back, on ranges of arrays. */
@NullMarked
package io.bytea.internal.codec;

import org.jspecify.annotations.NullMarked;
