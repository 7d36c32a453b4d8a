/** Internal. The options, the declared columns, and what a query wants of them. */
@NullMarked
package io.bytea.internal.file.plan;

import org.jspecify.annotations.NullMarked;
