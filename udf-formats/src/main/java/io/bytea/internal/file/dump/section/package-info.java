/** Where a table's rows lie in a dump, and the readers of each way in which they are written. */
@NullMarked
package io.bytea.internal.file.dump.section;

import org.jspecify.annotations.NullMarked;
