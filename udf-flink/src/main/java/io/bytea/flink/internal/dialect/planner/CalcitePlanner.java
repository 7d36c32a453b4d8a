package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.hooks.PlannerHandle;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Translation;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.metadata.JaninoRelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQueryBase;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.planner.calcite.FlinkContext;
import org.apache.flink.table.planner.calcite.FlinkPlannerImpl;
import org.apache.flink.table.planner.delegation.DefaultCalciteContext;
import org.apache.flink.table.planner.delegation.DefaultParserFactory;
import org.apache.flink.table.planner.delegation.ParserImpl;
import org.apache.flink.table.planner.delegation.PlannerBase;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.apache.flink.table.planner.operations.SqlNodeToOperationConversion;
import org.apache.flink.table.planner.parse.ExtendedParser;
import org.apache.flink.table.planner.plan.metadata.FlinkDefaultRelMetadataProvider;

/** Runs the typed pass between Flink's parser and its validator. */
public record CalcitePlanner(PlannerContext context, Parser flinksParser) {
    /** {@code PlannerAccess} calls this, with the planner or the context that it gives to a parser factory. */
    public static PlannerHandle open(Object owner) {
        CalcitePlanner planner = owner instanceof DefaultCalciteContext given
                ? new CalcitePlanner(given.getPlannerContext(), new DefaultParserFactory().create(given))
                : new CalcitePlanner(((PlannerBase) owner).plannerContext(), ((PlannerBase) owner).getParser());
        RewritingOptimizer.install(planner.context);
        FlinkContext flink = planner.context.getFlinkContext();
        return new PlannerHandle(
                flink.getTableConfig(), flink.getCatalogManager(), planner.flinksParser, planner::plan);
    }

    private List<Operation> plan(Translation translation, Dialect dialect) {
        // Flink gives this only to the thread that made the environment, and an import plans in several.
        if (RelMetadataQueryBase.THREAD_PROVIDERS.get() == null) {
            RelMetadataQueryBase.THREAD_PROVIDERS.set(
                    JaninoRelMetadataProvider.of(FlinkDefaultRelMetadataProvider.INSTANCE()));
        }
        // The user may have set a planner configuration since.
        RewritingOptimizer.install(context);
        String sql = translation.sql();
        if (!(flinksParser instanceof ParserImpl)
                || ExtendedParser.INSTANCE.parse(sql).isPresent()) {
            return flinksParser.parse(sql);
        }
        FlinkPlannerImpl planner = context.createFlinkPlanner();
        Supplier<SqlNodeList> parse = () -> planner.parser().parseSqlList(sql);
        SqlNodeList statements = parse.get();
        if (statements.size() != 1) {
            return flinksParser.parse(sql);
        }
        SqlNode typed = new TypedStatement(context, planner, translation, dialect)
                .rewrite(statements.get(0), () -> parse.get().get(0));
        Operation operation = SqlNodeToOperationConversion.convert(
                        planner, context.getFlinkContext().getCatalogManager(), typed)
                .orElseThrow(() -> new TableException("Unsupported query: " + translation.original()));
        translation.strictCheck().finish();
        new BinaryPlanRewrites(context).lengths().fitInserts(operation);
        return List.of(operation);
    }
}
