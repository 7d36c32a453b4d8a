/** The plain-Java API. Packages under {@code io.bytea.internal} and {@code io.bytea.shaded} are not part of it. */
@NullMarked
package io.bytea;

import org.jspecify.annotations.NullMarked;
