/** The {@code bytea} command, apart from the engines. */
@NullMarked
package io.bytea.cli;

import org.jspecify.annotations.NullMarked;
