/** Reads and writes PostgreSQL's binary COPY format. */
@NullMarked
package io.bytea.internal.file.postgres;

import org.jspecify.annotations.NullMarked;
