/** Defines the interface of a file format, and the batches of typed columns that it fills. */
@NullMarked
package io.bytea.internal.file.batch;

import org.jspecify.annotations.NullMarked;
