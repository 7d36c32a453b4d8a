/** Reads ORC files. */
@NullMarked
package io.bytea.internal.file.orc;

import org.jspecify.annotations.NullMarked;
