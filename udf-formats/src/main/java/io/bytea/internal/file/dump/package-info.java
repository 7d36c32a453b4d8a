/** A dump's tables as the engines read them: their types, their rows, and the catalog of them all. */
@NullMarked
package io.bytea.internal.file.dump;

import org.jspecify.annotations.NullMarked;
