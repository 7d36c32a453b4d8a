/** Reads and writes JSON Lines, and reads one array of objects. */
@NullMarked
package io.bytea.internal.file.json;

import org.jspecify.annotations.NullMarked;
