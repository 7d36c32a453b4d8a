/** The aggregates as Flink's, which can take rows back. */
@NullMarked
package io.bytea.flink.internal.aggregate;

import org.jspecify.annotations.NullMarked;
