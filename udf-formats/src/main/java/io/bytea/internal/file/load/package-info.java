/** Opens a file with the reader or writer for its type, and handles bad rows. */
@NullMarked
package io.bytea.internal.file.load;

import org.jspecify.annotations.NullMarked;
