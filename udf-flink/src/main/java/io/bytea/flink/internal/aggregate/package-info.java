/** Binds the aggregates to Flink, with retraction. */
@NullMarked
package io.bytea.flink.internal.aggregate;

import org.jspecify.annotations.NullMarked;
