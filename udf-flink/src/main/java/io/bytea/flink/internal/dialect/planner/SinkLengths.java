package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.TableModify;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.operations.CompileAndExecutePlanOperation;
import org.apache.flink.table.operations.ExplainOperation;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.operations.SinkModifyOperation;
import org.apache.flink.table.operations.StatementSetOperation;
import org.apache.flink.table.operations.ddl.CompilePlanOperation;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.apache.flink.table.planner.operations.PlannerQueryOperation;
import org.apache.flink.table.planner.plan.nodes.calcite.Sink;
import org.jspecify.annotations.Nullable;

/** Makes what is written to a {@code BINARY(n)} or {@code VARBINARY(n)} column fit it. Flink alone would cut it, or refuse its type. */
record SinkLengths(PlannerContext context, Function<String, Optional<SqlOperator>> operators) {
    static @Nullable DeclaredLength of(RelDataType type) {
        return SqlTypeUtil.isBinary(type) && type.getPrecision() > 0 && type.getPrecision() < Integer.MAX_VALUE
                ? new DeclaredLength(type.getSqlTypeName() == SqlTypeName.BINARY, type.getPrecision())
                : null;
    }

    /** For SQL, before Flink compares the query's types with the table's. */
    void fitInserts(Operation operation) {
        if (operation instanceof SinkModifyOperation insert
                && insert.getChild() instanceof PlannerQueryOperation query) {
            fitQuery(query, insert.getContextResolvedTable().getResolvedSchema());
        } else if (operation instanceof StatementSetOperation set) {
            set.getOperations().forEach(this::fitInserts);
        } else if (operation instanceof CompilePlanOperation plan) {
            fitInserts(plan.getOperation());
        } else if (operation instanceof CompileAndExecutePlanOperation plan) {
            fitInserts(plan.getOperation());
        } else if (operation instanceof ExplainOperation explain) {
            fitInserts(explain.getChild());
        }
    }

    /** The new step also hides a cast of the user's, which may cut, from {@link #check}. */
    private void fitQuery(PlannerQueryOperation query, ResolvedSchema table) {
        List<RelDataType> columns = table.getColumns().stream()
                .filter(Column::isPersisted)
                .map(column -> TableTypes.typeOf(context, column.getDataType().nullable()))
                .toList();
        RelNode rows = query.getCalciteTree();
        if (rows instanceof TableModify
                || columns.size() != rows.getRowType().getFieldCount()
                || columns.stream().allMatch(column -> of(column) == null)) {
            return;
        }
        List<RexNode> values = new ArrayList<>();
        for (RelDataType column : columns) {
            RexNode value = RexInputRef.of(values.size(), rows.getRowType());
            values.add(fit(value, column).orElse(value));
        }
        FlinkHooks.INSERTS.set(
                query,
                "calciteTree",
                LogicalProject.create(rows, List.of(), values, rows.getRowType().getFieldNames()));
    }

    /** For the Table API, which passes through no parser: checks what Flink's own casts are given. */
    RelNode check(RelNode plan) {

        if (!(plan instanceof Sink sink) || FlinkHooks.isPlannersSink(sink.tableSink())) {
            return plan;
        }
        boolean hasMetadata = sink.contextResolvedTable().getResolvedSchema().getColumns().stream()
                .anyMatch(column -> column.isPersisted() && !column.isPhysical());
        RelNode input = checkCasts(sink.getInput(), hasMetadata);
        return input == sink.getInput() ? plan : plan.copy(plan.getTraitSet(), List.of(input));
    }

    /** The step that puts metadata columns last lies above the casts. */
    private RelNode checkCasts(RelNode node, boolean mayReorder) {
        if (!(node instanceof Project project)) {
            return node;
        }
        RelNode input = mayReorder ? checkCasts(project.getInput(), false) : project.getInput();
        List<RexNode> values =
                project.getProjects().stream().map(this::checkCast).toList();
        return input == project.getInput() && values.equals(project.getProjects())
                ? node
                : project.copy(project.getTraitSet(), input, values, project.getRowType());
    }

    private RexNode checkCast(RexNode value) {
        return value instanceof RexCall cast && cast.getKind() == SqlKind.CAST
                ? fit(cast.getOperands().get(0), cast.getType()).orElse(value)
                : value;
    }

    /** Returns nothing if the value's type says that it fits as it is. */
    private Optional<RexNode> fit(RexNode value, RelDataType column) {
        DeclaredLength length = of(column);
        RelDataType given = value.getType();
        if (length == null
                || !SqlTypeUtil.isBinary(given)
                || (given.getPrecision() <= length.bytes()
                        && (!length.padded() || given.getSqlTypeName() == SqlTypeName.BINARY))) {
            return Optional.empty();
        }
        RexBuilder builder = context.getCluster().getRexBuilder();
        RelDataType bytes = TableTypes.typeOf(context, DataTypes.BYTES());
        RexNode limit = builder.makeExactLiteral(BigDecimal.valueOf(length.bytes()));
        Dialect dialect = FlinkSettings.dialect(context.getFlinkContext().getTableConfig());
        // Not a cast, with which Flink 1.20 would pad a VARBINARY too.
        return operators
                .apply(length.fittingFunction(dialect.database()))
                .map(function -> builder.makeCall(bytes, function, List.of(value, limit)))
                .map(fitted -> builder.makeCall(column, SqlStdOperatorTable.REINTERPRET, List.of(fitted)));
    }
}
