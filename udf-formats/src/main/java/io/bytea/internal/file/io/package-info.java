/** Opens files through their compression and charset. */
@NullMarked
package io.bytea.internal.file.io;

import org.jspecify.annotations.NullMarked;
