/** Internal. Carries out the databases' own statements on an engine, with our source and sink. */
@NullMarked
package io.bytea.internal.copy;

import org.jspecify.annotations.NullMarked;
