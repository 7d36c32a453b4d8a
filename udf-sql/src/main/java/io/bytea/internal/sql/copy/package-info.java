/** Internal. Carries out the databases' own statements on an engine, with our source and sink. */
@NullMarked
package io.bytea.internal.sql.copy;

import org.jspecify.annotations.NullMarked;
