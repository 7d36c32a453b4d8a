/** The typed pass: rewrites the operations whose meaning depends on the types of their operands. */
@NullMarked
package io.bytea.internal.sql.typing;

import org.jspecify.annotations.NullMarked;
