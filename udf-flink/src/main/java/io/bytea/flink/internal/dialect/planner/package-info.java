/** Internal. What uses Calcite. {@code PlannerAccess} loads these classes beside the planner's; nothing else may name them. */
@NullMarked
package io.bytea.flink.internal.dialect.planner;

import org.jspecify.annotations.NullMarked;
