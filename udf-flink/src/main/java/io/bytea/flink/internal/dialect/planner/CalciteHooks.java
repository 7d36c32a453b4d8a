package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.PlannerHooks;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Translation;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.api.TableException;
import org.apache.flink.table.catalog.CatalogManager;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.planner.calcite.FlinkPlannerImpl;
import org.apache.flink.table.planner.delegation.DefaultCalciteContext;
import org.apache.flink.table.planner.delegation.DefaultParserFactory;
import org.apache.flink.table.planner.delegation.ParserImpl;
import org.apache.flink.table.planner.delegation.PlannerBase;
import org.apache.flink.table.planner.delegation.PlannerContext;
import org.apache.flink.table.planner.operations.SqlNodeToOperationConversion;
import org.apache.flink.table.planner.parse.ExtendedParser;

/** Our hooks in one planner. */
public final class CalciteHooks implements PlannerHooks {
    private final Object owner;
    private final PlannerContext context;
    private final Parser flinksParser;

    /** Takes the planner, or the context that it gives to a parser factory. */
    public CalciteHooks(Object owner) {
        this.owner = owner;
        if (owner instanceof PlannerBase planner) {
            context = planner.plannerContext();
            flinksParser = planner.getParser();
        } else {
            DefaultCalciteContext given = (DefaultCalciteContext) owner;
            context = given.getPlannerContext();
            flinksParser = new DefaultParserFactory().create(given);
        }
        RewritingOptimizer.install(context);
    }

    @Override
    public TableConfig config() {
        return context.getFlinkContext().getTableConfig();
    }

    @Override
    public CatalogManager catalogs() {
        return context.getFlinkContext().getCatalogManager();
    }

    @Override
    public Parser flinksParser() {
        return flinksParser;
    }

    /** A parser factory can only be chosen by a SQL dialect, and the dialects are a closed list. */
    @Override
    public void useParser(Parser parser) {
        try {
            Field field = PlannerBase.class.getDeclaredField("parser");
            field.setAccessible(true);
            field.set(owner, parser);
        } catch (ReflectiveOperationException changed) {
            throw new IllegalStateException("bytea cannot replace this Flink's parser. Use Flink 1.20 or 2.3", changed);
        }
    }

    @Override
    public List<Operation> plan(Translation translation, Dialect dialect) {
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
        Operation operation = SqlNodeToOperationConversion.convert(planner, catalogs(), typed)
                .orElseThrow(() -> new TableException("Unsupported query: " + translation.original()));
        new BinaryPlanRewrites(context).lengths().fitInserts(operation);
        return List.of(operation);
    }
}
