/** Cuts text into statements and tokens, reads literals, and records edits to the text. */
@NullMarked
package io.bytea.internal.sql.lexer;

import org.jspecify.annotations.NullMarked;
