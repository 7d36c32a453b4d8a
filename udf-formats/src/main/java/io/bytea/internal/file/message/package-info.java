/** Converts the values in a stream's messages, whose structure an engine's own format reads and writes. */
@NullMarked
package io.bytea.internal.file.message;

import org.jspecify.annotations.NullMarked;
