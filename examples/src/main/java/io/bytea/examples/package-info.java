/** Jobs to copy. */
@NullMarked
package io.bytea.examples;

import org.jspecify.annotations.NullMarked;
