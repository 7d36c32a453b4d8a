package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.function.PackedValue.Step;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.LinearTotal;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlRankFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.flink.calcite.shaded.com.google.common.collect.ImmutableList;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.planner.calcite.FlinkTypeFactory;
import org.apache.flink.table.planner.functions.bridging.BridgingSqlAggFunction;
import org.apache.flink.table.planner.plan.utils.AggFunctionFactory;
import org.apache.flink.table.types.logical.RowType;
import org.jspecify.annotations.Nullable;

/**
 * Flink's aggregates and window functions refuse bytes, or compare them by identity. So they are given each value as a
 * {@link PackedValue}, and their result is turned back. A call that Flink gets right is left alone, and so is its state.
 */
record BinaryAggregateRewrites(RexBuilder builder, boolean batch, Function<Step, SqlOperator> operators) {
    /** These look for a row that is retracted, or leaves the frame, by its value. */
    private static final Set<SqlKind> SEARCHING = Set.of(SqlKind.FIRST_VALUE, SqlKind.LAST_VALUE, SqlKind.ARRAY_AGG);

    private static final Map<String, SqlAggFunction> EXTREMES =
            Map.of("bytea_min", SqlStdOperatorTable.MIN, "bytea_max", SqlStdOperatorTable.MAX);
    private static final Set<String> BLIND_TO_DUPLICATES =
            Set.of("bytea_min", "bytea_max", "bytea_bit_and", "bytea_bit_or");

    private static boolean holdsBinary(RelDataType type) {
        return CalciteTree.typeOf(type).holdsBinary();
    }

    RelNode rewrite(Aggregate aggregate) {
        RelNode input = aggregate.getInput();
        List<RexNode> columns = new ArrayList<>(builder.identityProjects(input.getRowType()));
        boolean retracts = !batch && !Changelogs.isAppendOnly(input);
        // In batch mode a DISTINCT becomes a GROUP BY, which is right on bytes. The other results then pass through
        // MIN, which is not.
        boolean regroups = batch && aggregate.containsDistinctCall();
        List<List<Integer>> arguments = new ArrayList<>();
        List<AggregateCall> calls = new ArrayList<>();
        for (AggregateCall call : aggregate.getAggCallList()) {
            boolean distinct = call.isDistinct()
                    && !BLIND_TO_DUPLICATES.contains(call.getAggregation().getName());
            List<RexNode> given = call.getArgList().stream().map(columns::get).toList();
            boolean compares = distinct
                    ? !batch || call.isApproximate()
                    : regroups
                            && holdsBinary(call.getType())
                            && !(call.getAggregation() instanceof BridgingSqlAggFunction);
            List<RexNode> wanted = BinaryPlanRewrites.isBinaryExtreme(call)
                    ? given
                    : arguments(call.getAggregation(), given, compares, retracts);
            wanted.stream().filter(argument -> !columns.contains(argument)).forEach(columns::add);
            arguments.add(wanted.stream().map(columns::indexOf).toList());
            calls.add(distinct == call.isDistinct() ? call : call.withDistinct(false));
        }
        RelNode widened = columns.size() == input.getRowType().getFieldCount() ? input : project(input, columns, null);
        int groups = aggregate.getGroupCount();
        for (int i = 0; i < calls.size(); i++) {
            calls.set(i, calls.get(i).adaptTo(widened, arguments.get(i), calls.get(i).filterArg, groups, groups));
        }
        return calls.equals(aggregate.getAggCallList())
                ? aggregate
                : unpacked(
                        aggregate.copy(
                                aggregate.getTraitSet(),
                                widened,
                                aggregate.getGroupSet(),
                                aggregate.getGroupSets(),
                                calls),
                        aggregate.getRowType());
    }

    private RelNode unpacked(RelNode packed, RelDataType row) {
        List<RexNode> results = row.getFieldList().stream()
                .map(field -> unpacked(builder.makeInputRef(packed, field.getIndex()), field.getType()))
                .toList();
        return project(packed, results, row.getFieldNames());
    }

    private RexNode unpacked(RexNode result, RelDataType type) {
        if (holdsBinary(type) && !holdsBinary(result.getType())) {
            return builder.makeCall(type, operators.apply(Step.UNPACK), List.of(result, builder.makeNullLiteral(type)));
        }
        return builder.ensureType(type, result, false);
    }

    private static RelNode project(RelNode input, List<RexNode> columns, @Nullable List<String> names) {
        return LogicalProject.create(input, List.of(), columns, names);
    }

    RelNode rewrite(Project project) {
        return project.accept(new RexShuttle() {
            @Override
            public RexNode visitOver(RexOver over) {
                return rewrite(over, project.getInput());
            }
        });
    }

    private RexNode rewrite(RexOver over, RelNode input) {
        RexWindow window = over.getWindow();
        boolean followsTime = window.orderKeys.stream()
                .anyMatch(
                        key -> FlinkTypeFactory.isTimeIndicatorType(key.getKey().getType()));
        boolean retracts =
                !batch && !(followsTime && window.getLowerBound().isUnbounded() && Changelogs.isAppendOnly(input));
        SqlAggFunction function = batch || followsTime ? over.getAggOperator() : outOfTime(over.getAggOperator());
        boolean distinct = over.isDistinct()
                && !BLIND_TO_DUPLICATES.contains(over.getAggOperator().getName());
        List<RexNode> arguments = arguments(function, over.getOperands(), distinct, retracts);
        // The ranks keep the last key in their state. ROW_NUMBER keeps none, and is how a top N is written.
        boolean ranks = function instanceof SqlRankFunction && function.getKind() != SqlKind.ROW_NUMBER;
        List<RexFieldCollation> order = window.orderKeys.stream()
                .map(key -> ranks && hasOrder(key.getKey().getType())
                        ? new RexFieldCollation(packed(key.getKey(), Step.PACK_ORDERED), key.getValue())
                        : key)
                .toList();
        if (arguments.equals(over.getOperands()) && order.equals(window.orderKeys) && distinct == over.isDistinct()) {
            return over;
        }
        RelDataType type = function.inferReturnType(
                builder.getTypeFactory(),
                arguments.stream().map(RexNode::getType).toList());
        RexNode packed = builder.makeOver(
                holdsBinary(over.getType()) ? type : over.getType(),
                function,
                arguments,
                window.partitionKeys,
                ImmutableList.copyOf(order),
                window.getLowerBound(),
                window.getUpperBound(),
                window.isRows(),
                true,
                false,
                distinct,
                over.ignoreNulls());
        return unpacked(packed, over.getType());
    }

    /** Over an order that is not time Flink compares accumulators, and cannot do so with those that hold a view of state. */
    private static SqlAggFunction outOfTime(SqlAggFunction function) {
        String name = function.getName();
        if (FunctionRegistry.aggregate(name)
                        .filter(ours -> !(ours.start().get() instanceof LinearTotal))
                        .isPresent()
                && !EXTREMES.containsKey(name)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    name
                            + " cannot run on a stream over an order that is not time; order the window by a time attribute, or use batch mode");
        }
        return EXTREMES.getOrDefault(name, function);
    }

    private List<RexNode> arguments(SqlAggFunction function, List<RexNode> given, boolean distinct, boolean retracts) {
        if (given.isEmpty() || !holdsBinary(given.get(0).getType())) {
            return given;
        }
        if (function instanceof BridgingSqlAggFunction) {
            // Flink refuses bytes as the only distinct argument, but compares a row of two by its content.
            boolean isOurs = FunctionRegistry.aggregate(function.getName()).isPresent();
            return isOurs && distinct && given.size() == 1 ? List.of(given.get(0), builder.makeLiteral(true)) : given;
        }
        SqlKind kind = function.getKind();
        boolean needsOrder = kind == SqlKind.MIN || kind == SqlKind.MAX;
        boolean isWrong = distinct || kind == SqlKind.COLLECT || (retracts && SEARCHING.contains(kind));
        if ((needsOrder && !hasOrder(given.get(0).getType()))
                || !(isWrong || isRefused(function, given.get(0).getType()))) {
            return given;
        }
        return given.stream()
                .map(argument -> holdsBinary(argument.getType())
                        ? packed(argument, needsOrder ? Step.PACK_ORDERED : Step.PACK)
                        : argument)
                .toList();
    }

    /** The types that each function takes differ between releases. */
    @SuppressWarnings("deprecation") // The newer forms differ too.
    private boolean isRefused(SqlAggFunction function, RelDataType type) {
        try {
            new AggFunctionFactory(RowType.of(FlinkTypeFactory.toLogicalType(type)), null, new boolean[1], batch)
                    .createAggFunction(AggregateCall.create(function, false, false, List.of(0), -1, type, null), 0);
            return false;
        } catch (TableException refused) {
            return true;
        }
    }

    private static boolean hasOrder(RelDataType type) {
        return holdsBinary(type) && !CalciteTree.typeOf(type).holds(part -> part.is(Kind.MAP) || part.is(Kind.OTHER));
    }

    private RexNode packed(RexNode value, Step step) {
        RelDataTypeFactory types = builder.getTypeFactory();
        return builder.makeCall(
                types.createTypeWithNullability(types.createSqlType(SqlTypeName.VARCHAR, Integer.MAX_VALUE), true),
                operators.apply(step),
                List.of(value));
    }
}
