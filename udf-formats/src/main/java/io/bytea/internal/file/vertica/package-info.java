/** Internal. Vertica's formats. */
@NullMarked
package io.bytea.internal.file.vertica;

import org.jspecify.annotations.NullMarked;
