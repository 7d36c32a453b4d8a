/** Encodes bytes as text, and decodes them. */
@NullMarked
package io.bytea.internal.codec;

import org.jspecify.annotations.NullMarked;
