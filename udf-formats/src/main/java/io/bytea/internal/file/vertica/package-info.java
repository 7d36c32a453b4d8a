/** Reads and writes Vertica's NATIVE format. */
@NullMarked
package io.bytea.internal.file.vertica;

import org.jspecify.annotations.NullMarked;
