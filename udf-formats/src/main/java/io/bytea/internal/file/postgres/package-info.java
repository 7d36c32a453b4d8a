/** Internal. PostgreSQL's formats. */
@NullMarked
package io.bytea.internal.file.postgres;

import org.jspecify.annotations.NullMarked;
