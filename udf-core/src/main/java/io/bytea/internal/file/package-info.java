/** Internal. The file readers. {@link io.bytea.internal.file.Load} is the way in. */
@NullMarked
package io.bytea.internal.file;

import org.jspecify.annotations.NullMarked;
