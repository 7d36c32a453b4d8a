/** Reads the SQL of a dump: tokens from a stream of bytes, types, and the start of an INSERT. */
@NullMarked
package io.bytea.internal.file.dump.syntax;

import org.jspecify.annotations.NullMarked;
