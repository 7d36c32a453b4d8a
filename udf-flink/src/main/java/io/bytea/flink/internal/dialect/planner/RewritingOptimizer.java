package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.function.ByteaFunction;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.file.message.Base64Warning;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.flink.table.api.PlannerConfig;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.catalog.ContextResolvedTable;
import org.apache.flink.table.catalog.ResolvedCatalogTable;
import org.apache.flink.table.planner.calcite.CalciteConfig;
import org.apache.flink.table.planner.calcite.CalciteConfig$;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.apache.flink.table.planner.plan.nodes.calcite.Sink;
import org.apache.flink.table.planner.plan.optimize.program.BatchOptimizeContext;
import org.apache.flink.table.planner.plan.optimize.program.FlinkBatchProgram;
import org.apache.flink.table.planner.plan.optimize.program.FlinkChainedProgram;
import org.apache.flink.table.planner.plan.optimize.program.FlinkOptimizeContext;
import org.apache.flink.table.planner.plan.optimize.program.FlinkStreamProgram;
import org.apache.flink.table.planner.plan.optimize.program.StreamOptimizeContext;
import org.apache.flink.table.planner.plan.schema.TableSourceTable;
import scala.Option;

/** The user's planner configuration, or Flink's own, with the steps of {@link BinaryPlanRewrites} in its optimizer. */
record RewritingOptimizer(TableConfig config, PlannerConfig users, BinaryPlanRewrites rewrites, Base64Warning warning)
        implements CalciteConfig {

    static void install(PlannerContext context) {
        TableConfig config = context.getFlinkContext().getTableConfig();
        BinaryPlanRewrites rewrites = new BinaryPlanRewrites(context);
        if (!(config.getPlannerConfig() instanceof RewritingOptimizer)) {
            config.setPlannerConfig(
                    new RewritingOptimizer(config, config.getPlannerConfig(), rewrites, new Base64Warning()));
        }
        BinaryIntervals.install(context.getCluster());
        RelOptPlanner planner = context.getCluster().getPlanner();
        RexExecutor executor = planner.getExecutor();
        if (executor != null && !(executor instanceof Folding)) {
            planner.setExecutor(new Folding(executor, config, rewrites));
        }
    }

    /** Folds bytea's calls that give bytes too, so that filters are pushed down, as long as the rewrites are there to follow. */
    private record Folding(RexExecutor next, TableConfig config, BinaryPlanRewrites rewrites) implements RexExecutor {
        @Override
        public void reduce(RexBuilder builder, List<RexNode> constants, List<RexNode> reduced) {
            List<RexNode> rewritten =
                    constants.stream().map(rewrites::rewriteSearches).toList();
            if (config.getPlannerConfig() instanceof RewritingOptimizer) {
                ByteaFunction.foldingBytes(() -> next.reduce(builder, rewritten, reduced));
            } else {
                next.reduce(builder, rewritten, reduced);
            }
        }
    }

    private CalciteConfig base() {
        return users.unwrap(CalciteConfig.class).orElse(CalciteConfig$.MODULE$.DEFAULT());
    }

    @Override
    public Option<FlinkChainedProgram<BatchOptimizeContext>> getBatchProgram() {
        return rewritten(base().getBatchProgram(), () -> FlinkBatchProgram.buildProgram(config));
    }

    @Override
    public Option<FlinkChainedProgram<StreamOptimizeContext>> getStreamProgram() {
        return rewritten(base().getStreamProgram(), () -> FlinkStreamProgram.buildProgram(config));
    }

    private <C extends FlinkOptimizeContext> Option<FlinkChainedProgram<C>> rewritten(
            Option<FlinkChainedProgram<C>> given, Supplier<FlinkChainedProgram<C>> usual) {
        FlinkChainedProgram<C> steps = given.isDefined() ? given.get() : usual.get();
        FlinkChainedProgram<C> program = new FlinkChainedProgram<>();
        steps.getProgramNames()
                .forEach(name -> program.addLast(name, steps.get(name).get()));
        program.addFirst("bytea_rows", (plan, context) -> rewrites.mergeRows(plan));
        program.addFirst("bytea_lengths", (plan, context) -> rewrites.lengths().check(plan));
        program.addFirst("bytea_sorts", (plan, context) -> rewrites.checkSorts(plan));
        program.addFirst("bytea_files", (plan, context) -> FileTables.rewrite(BinaryPlanRewrites.checkJoins(plan)));
        program.addBefore(
                "default_rewrite",
                "bytea_formats",
                (plan, context) -> FlinkSettings.dialect(config).isSet() ? warnOfFormats(plan) : plan);
        program.addBefore(
                "default_rewrite",
                "bytea_calls",
                (plan, context) -> rewrites.renameShared(rewrites.shortenLists(rewrites.foldLiteralCasts(plan))));
        program.addBefore("default_rewrite", "bytea_prefixes", (plan, context) -> rewrites.prefixesToRanges(plan));
        program.addBefore("default_rewrite", "bytea_windows", (plan, context) -> rewrites.packWindows(plan));
        program.addBefore("predicate_pushdown", "bytea_aggregates", (plan, context) -> rewrites.packAggregates(plan));
        // Filters have reached the sources by then, and no condition is yet inside a node that hides it.
        program.addBefore(
                "physical",
                "bytea_logical",
                (plan, context) -> rewrites.rewriteSearches(rewrites.rewriteExtremes(plan)));
        program.addLast("bytea_physical", (plan, context) -> rewrites.rewriteSearches(plan));
        program.addLast("bytea_keys", (plan, context) -> rewrites.tuneKeys(plan));
        return Option.apply(program);
    }

    private RelNode warnOfFormats(RelNode node) {
        ContextResolvedTable table = node instanceof Sink sink
                ? sink.contextResolvedTable()
                : node.getTable() instanceof TableSourceTable source ? source.contextResolvedTable() : null;
        if (table != null
                && table.getResolvedTable() instanceof ResolvedCatalogTable declared
                && !table.isAnonymous()) {
            warning.check(
                    table.getIdentifier().asSummaryString(),
                    declared.getOptions(),
                    FlinkValues.typeOf(declared.getResolvedSchema().toPhysicalRowDataType())
                            .fields());
        }
        node.getInputs().forEach(this::warnOfFormats);
        return node;
    }

    @Override
    public boolean replacesSqlOperatorTable() {
        return base().replacesSqlOperatorTable();
    }

    @Override
    public Option<SqlOperatorTable> getSqlOperatorTable() {
        return base().getSqlOperatorTable();
    }

    @Override
    public Option<SqlParser.Config> getSqlParserConfig() {
        return base().getSqlParserConfig();
    }

    @Override
    public Option<SqlToRelConverter.Config> getSqlToRelConverterConfig() {
        return base().getSqlToRelConverterConfig();
    }

    @Override
    public <T extends PlannerConfig> Optional<T> unwrap(Class<T> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : users.unwrap(type);
    }
}
