/** Internal. What every reader gives: rows in typed columns, and the bad ones. */
@NullMarked
package io.bytea.internal.file.batch;

import org.jspecify.annotations.NullMarked;
