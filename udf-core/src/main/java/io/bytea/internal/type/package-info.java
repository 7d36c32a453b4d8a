/** The one model of a SQL type, which the functions, the file formats and the typed pass share. */
@NullMarked
package io.bytea.internal.type;

import org.jspecify.annotations.NullMarked;
