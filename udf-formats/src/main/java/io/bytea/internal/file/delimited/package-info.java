/** Internal. Text in lines and fields, and the rules of CSV. */
@NullMarked
package io.bytea.internal.file.delimited;

import org.jspecify.annotations.NullMarked;
