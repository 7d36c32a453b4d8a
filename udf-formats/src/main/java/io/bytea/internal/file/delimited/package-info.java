/** Reads and writes CSV, TSV and COPY text. */
@NullMarked
package io.bytea.internal.file.delimited;

import org.jspecify.annotations.NullMarked;
