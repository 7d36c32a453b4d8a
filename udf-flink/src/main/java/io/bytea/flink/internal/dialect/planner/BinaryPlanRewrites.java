package io.bytea.flink.internal.dialect.planner;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.function.AmongConstants;
import io.bytea.flink.internal.function.ByteaFunction;
import io.bytea.flink.internal.function.ExtremeSoFar;
import io.bytea.flink.internal.function.PackedRows;
import io.bytea.flink.internal.function.PackedValue;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.function.Ordering;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.typing.LongCalls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLocalRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.apache.flink.table.planner.functions.bridging.BridgingSqlFunction;
import org.jspecify.annotations.Nullable;

/** Fixes the plans that Flink's optimizer gets wrong for bytes. A plan without any is returned as it is. */
record BinaryPlanRewrites(PlannerContext context, RexBuilder builder) {
    BinaryPlanRewrites(PlannerContext context) {
        this(context, context.getCluster().getRexBuilder());
    }

    SinkLengths lengths() {
        return new SinkLengths(context, this::operator);
    }

    RelNode rewriteSearches(RelNode plan) {
        return mapCalls(plan, BinarySearches::isAmongBinaryPoints, this::rewriteSearch);
    }

    RexNode rewriteSearches(RexNode expression) {
        return expression.accept(shuttle(this::rewriteSearch));
    }

    private RexNode rewriteSearch(RexCall call) {
        return call.getKind() == SqlKind.SEARCH
                        && BinarySearches.isAmongBinaryPoints(call.getOperands().get(1))
                ? BinarySearches.rewrite(call, builder, this::longLists)
                : call;
    }

    /** Flink would fold these by compiling a class with a function for each, which a long IN list does not fit in. */
    RelNode foldLiteralCasts(RelNode plan) {
        return mapCalls(plan, BinaryPlanRewrites::isCast, call -> {
            RexNode operand = isCast(call) ? call.getOperands().get(0) : null;
            byte[] bytes = operand == null ? null : LongLists.bytesOf(operand);
            return bytes == null ? call : builder.makeLiteral(new ByteString(bytes), call.getType(), true);
        });
    }

    /** Flink hands a source only filters of its own operators. A stream keeps the plan that it has. */
    RelNode prefixesToRanges(RelNode plan) {
        return !context.getFlinkContext().isBatchMode()
                ? plan
                : mapCalls(plan, node -> byteaFunction(node).isPresent(), call -> {
                    byte[] prefix = testedPrefix(call);
                    if (prefix == null || prefix.length == 0) {
                        return call;
                    }
                    RexNode column = call.getOperands().get(0);
                    byte[] bound = Ordering.afterPrefix(prefix);
                    RexNode range = compare(column, SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, prefix);
                    if (bound != null) {
                        range = builder.makeCall(
                                SqlStdOperatorTable.AND, range, compare(column, SqlStdOperatorTable.LESS_THAN, bound));
                    }
                    return builder.ensureType(call.getType(), range, false);
                });
    }

    private RexNode compare(RexNode column, SqlOperator comparison, byte[] bound) {
        return builder.makeCall(comparison, column, builder.makeLiteral(new ByteString(bound), column.getType(), true));
    }

    private static byte @Nullable [] testedPrefix(RexCall call) {
        String name = byteaFunction(call).map(String::valueOf).orElse("");
        byte[] constant = (name.equals("bytea_starts_with") || name.equals("bytea_like"))
                        && call.getOperands().get(0) instanceof RexInputRef column
                        && column.getType().getSqlTypeName() == SqlTypeName.VARBINARY
                        && column.getType().getPrecision() == Integer.MAX_VALUE
                ? LongLists.bytesOf(call.getOperands().get(1))
                : null;
        return constant != null && name.equals("bytea_like") ? new LikePattern(constant).onlyPrefix() : constant;
    }

    RelNode mergeRows(RelNode plan) {
        RexExecutor executor = requireNonNull(plan.getCluster().getPlanner().getExecutor());
        return mapNodes(plan, node -> {
            SqlOperator rows =
                    ConstantRows.isLong(node) ? operator(PackedRows.NAME).orElse(null) : null;
            return rows == null ? node : new ConstantRows(builder, executor, rows).merge(foldLiteralCasts(node));
        });
    }

    /** See {@link BinaryIntervals}. */
    static RelNode checkJoins(RelNode plan) {
        return FlinkHooks.STATISTICS.isPresent()
                ? plan
                : mapNodes(plan, node -> {
                    if (node instanceof Join
                            && CalciteTree.typeOf(node.getRowType()).holdsBinary()) {
                        FlinkHooks.STATISTICS.require();
                    }
                    return node;
                });
    }

    /** Flink sorts arrays by the bytes that it keeps them in. */
    RelNode checkSorts(RelNode plan) {
        return !FlinkSettings.dialect(context.getFlinkContext().getTableConfig())
                        .strict()
                ? plan
                : mapNodes(plan, node -> {
                    if (node instanceof Sort sort
                            && sort.getCollation().getKeys().stream()
                                    .anyMatch(key -> CalciteTree.typeOf(sort.getRowType())
                                            .part(key)
                                            .isNested())) {
                        throw SqlState.FEATURE_NOT_SUPPORTED.error(
                                "bytea_strict refuses ORDER BY on an array or a row: Flink's order of these is not PostgreSQL's. Order by the parts, or by bytea_array_key(x)");
                    }
                    return node;
                });
    }

    RelNode shortenLists(RelNode plan) {
        return mapCalls(plan, BinaryPlanRewrites::isLongList, call -> {
            LongLists lists = isLongList(call) ? longLists().orElse(null) : null;
            return lists == null
                    ? call
                    : lists.shorten(call, byteaFunction(call).orElseThrow().toString());
        });
    }

    private static boolean isLongList(RexNode node) {
        return byteaFunction(node).isPresent() && ((RexCall) node).getOperands().size() > LongCalls.MOST_ARGUMENTS;
    }

    private Optional<LongLists> longLists() {
        return operator(AmongConstants.NAME).map(among -> new LongLists(builder, among));
    }

    private static boolean isCast(RexNode node) {
        return byteaFunction(node)
                .filter(function -> function.toString().equals("bytea"))
                .isPresent();
    }

    private static Optional<ByteaFunction> byteaFunction(RexNode node) {
        return node instanceof RexCall call
                        && call.getOperator() instanceof BridgingSqlFunction bridge
                        && bridge.getDefinition() instanceof ByteaFunction function
                ? Optional.of(function)
                : Optional.empty();
    }

    /** See {@code ByteaFunction.nameInPlans}. */
    RelNode renameShared(RelNode plan) {
        return mapCalls(
                plan,
                node -> nameInPlans(node).isPresent(),
                call -> nameInPlans(call)
                        .flatMap(this::operator)
                        .map(renamed -> builder.makeCall(call.getType(), renamed, call.getOperands()))
                        .orElse(call));
    }

    private static Optional<String> nameInPlans(RexNode node) {
        return byteaFunction(node).flatMap(ByteaFunction::nameInPlans);
    }

    /** While they are still expressions. */
    RelNode packWindows(RelNode plan) {
        return mapNodes(
                plan,
                node -> node instanceof Project project && project.containsOver()
                        ? aggregates()
                                .map(rewrites -> rewrites.rewrite(project))
                                .orElse(node)
                        : node);
    }

    /** Once Flink has recognized the windows in GROUP BY, which it does by the nodes around them. */
    RelNode packAggregates(RelNode plan) {
        return mapNodes(
                plan,
                node -> node instanceof Aggregate aggregate
                                && CalciteTree.typeOf(aggregate.getInput().getRowType())
                                        .holdsBinary()
                        ? aggregates()
                                .map(rewrites -> rewrites.rewrite(aggregate))
                                .orElse(node)
                        : node);
    }

    private Optional<BinaryAggregateRewrites> aggregates() {
        return operator(PackedValue.Step.PACK.sqlName())
                .map(inUse -> new BinaryAggregateRewrites(
                        builder,
                        context.getFlinkContext().isBatchMode(),
                        step -> operator(step.sqlName()).orElseThrow()));
    }

    /** Beside a DISTINCT aggregate, Flink passes the others' results through its own MIN, which refuses bytes. ANY and ALL of a subquery use MAX too. */
    RelNode rewriteExtremes(RelNode plan) {
        return mapNodes(plan, node -> {
            if (!(node instanceof Aggregate step)
                    || step.getAggCallList().stream().noneMatch(BinaryPlanRewrites::isBinaryExtreme)) {
                return node;
            }
            List<AggregateCall> calls =
                    step.getAggCallList().stream().map(this::rewriteExtreme).toList();
            return step.copy(step.getTraitSet(), step.getInput(), step.getGroupSet(), step.getGroupSets(), calls);
        });
    }

    RelNode tuneKeys(RelNode plan) {
        boolean applies = context.getFlinkContext().isBatchMode()
                && Setting.tunesKeys(
                        FlinkSettings.valuesOf(context.getFlinkContext().getTableConfig()))
                && FlinkHooks.TUNING.isPresent()
                && FlinkHooks.SORTER.isPresent()
                && !FlinkHooks.isCompilingAPlan();
        return applies ? mapNodes(plan, new KeyTuning(builder, () -> operator(ExtremeSoFar.NAME))::tune) : plan;
    }

    static boolean isBinaryExtreme(AggregateCall call) {
        RelDataType type = call.getType();
        return Set.of(SqlKind.MIN, SqlKind.MAX).contains(call.getAggregation().getKind())
                && type.getSqlTypeName() == SqlTypeName.VARBINARY
                && type.getPrecision() == Integer.MAX_VALUE
                && type.isNullable();
    }

    @SuppressWarnings("deprecation") // The newer forms differ between releases.
    private AggregateCall rewriteExtreme(AggregateCall call) {
        return isBinaryExtreme(call)
                        && operator("bytea_" + call.getAggregation().getName()).orElse(null)
                                instanceof SqlAggFunction extreme
                ? AggregateCall.create(
                        extreme, false, false, call.getArgList(), call.filterArg, call.getType(), call.getName())
                : call;
    }

    /** Returns nothing if bytea's module is not in use. */
    private Optional<SqlOperator> operator(String name) {
        List<SqlOperator> found = new ArrayList<>();
        SqlIdentifier identifier = new SqlIdentifier(name, SqlParserPos.ZERO);
        requireNonNull(context.createFrameworkConfig().getOperatorTable())
                .lookupOperatorOverloads(identifier, null, SqlSyntax.FUNCTION, found, SqlNameMatchers.liberal());
        return found.stream().findFirst();
    }

    /** A Calc keeps its expressions in pieces, which are put together only if one of them is a sign of work to do. */
    private RelNode mapCalls(RelNode plan, Predicate<RexNode> sign, Function<RexCall, RexNode> change) {
        RexShuttle shuttle = shuttle(change);
        return mapNodes(plan, node -> {
            if (!(node instanceof Calc calc)) {
                return node.accept(shuttle);
            }
            RexProgram program = calc.getProgram();
            if (program.getExprList().stream().noneMatch(sign)) {
                return calc;
            }
            RexLocalRef filter = program.getCondition();
            RexNode condition =
                    filter == null ? null : program.expandLocalRef(filter).accept(shuttle);
            List<RexNode> values = shuttle.apply(program.expandList(program.getProjectList()));
            RexProgram changed = RexProgram.create(
                    program.getInputRowType(), values, condition, program.getOutputRowType(), builder);
            return calc.copy(calc.getTraitSet(), calc.getInput(), changed);
        });
    }

    private static RexShuttle shuttle(Function<RexCall, RexNode> change) {
        return new RexShuttle() {
            @Override
            public RexNode visitCall(RexCall call) {
                RexNode visited = super.visitCall(call);
                return visited instanceof RexCall again ? change.apply(again) : visited;
            }
        };
    }

    private static RelNode mapNodes(RelNode plan, UnaryOperator<RelNode> change) {
        List<RelNode> inputs =
                plan.getInputs().stream().map(input -> mapNodes(input, change)).toList();
        return change.apply(inputs.equals(plan.getInputs()) ? plan : plan.copy(plan.getTraitSet(), inputs));
    }
}
