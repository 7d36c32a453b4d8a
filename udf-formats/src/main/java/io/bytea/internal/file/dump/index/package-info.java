/** Reads a dump once, for its tables, their types and where their rows lie. */
@NullMarked
package io.bytea.internal.file.dump.index;

import org.jspecify.annotations.NullMarked;
