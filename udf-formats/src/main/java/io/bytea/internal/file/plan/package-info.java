/** Checks the options and the declared columns of a load. */
@NullMarked
package io.bytea.internal.file.plan;

import org.jspecify.annotations.NullMarked;
