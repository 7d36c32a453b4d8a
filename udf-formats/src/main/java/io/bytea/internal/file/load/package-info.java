/** Internal. The way in to the readers: opens a split by its type, and deals with bad rows. */
@NullMarked
package io.bytea.internal.file.load;

import org.jspecify.annotations.NullMarked;
