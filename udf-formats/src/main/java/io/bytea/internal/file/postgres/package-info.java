/** Reads PostgreSQL's dumps, and reads and writes its binary COPY format. */
@NullMarked
package io.bytea.internal.file.postgres;

import org.jspecify.annotations.NullMarked;
