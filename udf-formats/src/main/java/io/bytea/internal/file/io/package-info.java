/** Internal. Streams, splits, charsets and compression. */
@NullMarked
package io.bytea.internal.file.io;

import org.jspecify.annotations.NullMarked;
