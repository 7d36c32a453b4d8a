/** Uses Calcite. {@code PlannerAccess} loads these classes beside the planner, so no other package may name them. */
@NullMarked
package io.bytea.flink.internal.dialect.planner;

import org.jspecify.annotations.NullMarked;
