package io.bytea.flink.internal.hooks;

import io.bytea.internal.hooks.Hook;
import io.bytea.internal.hooks.LinkCheck;
import io.bytea.internal.hooks.PrivateFields;
import java.util.List;
import java.util.Set;
import org.apache.flink.table.functions.FunctionContext;

/** The hooks into Flink. The manual's page on the architecture says why no public API serves for each. */
public final class FlinkHooks {
    private static final String PLANNER = "org.apache.flink.table.planner.";
    private static final String DDL = "org.apache.flink.sql.parser.ddl.";

    public static final PrivateFields PARSER = new PrivateFields(
            "parser", "bytea's syntax, dialects and COPY", PLANNER + "delegation.PlannerBase", "parser");
    public static final Hook CALCITE = new Hook("calcite", "bytea's syntax, dialects and COPY", planner -> {
        LinkCheck.run(planner, PlannerAccess.PLANNER_PACKAGE, "CalcitePlanner");
        Class.forName(PLANNER + "connectors.CollectDynamicSink", false, planner);
        for (String name : List.of("SqlCreateTableAs", "SqlReplaceTableAs", "SqlTableLike")) {
            try {
                Class.forName(DDL + name, false, planner);
            } catch (ClassNotFoundException moved) {
                Class.forName(DDL + "table." + name, false, planner);
            }
        }
    });
    public static final PrivateFields COMPUTED_COLUMNS = new PrivateFields(
            "computed-columns",
            "an operation on bytes as a computed column",
            DDL + "SqlTableColumn$SqlComputedColumn",
            "expr");
    public static final PrivateFields INSERTS = new PrivateFields(
            "inserts",
            "checking a declared length in an INSERT",
            PLANNER + "operations.PlannerQueryOperation",
            "calciteTree");
    public static final PrivateFields STATISTICS = new PrivateFields(
            "statistics",
            "planning a join of rows with binary columns",
            PLANNER + "plan.metadata.FlinkRelMetadataQuery",
            "columnIntervalHandler",
            "filteredColumnInterval");
    public static final PrivateFields LISTING = new PrivateFields(
            "file-listing",
            "reading a path whose name starts with _ or . or holds a colon",
            "org.apache.flink.connector.file.src.AbstractFileSource",
            "enumeratorFactory");
    public static final Hook TUNING = new Hook(
            "key-tuning",
            "faster sorts and totals of binary columns",
            planner -> LinkCheck.run(planner, PlannerAccess.PLANNER_PACKAGE, "KeyTuning"));
    public static final PrivateFields SORTER = new PrivateFields(
            "sorter",
            "faster sorts and totals of binary columns",
            "org.apache.flink.table.runtime.operators.sort.SortOperator",
            "gComputer",
            "gComparator");
    public static final PrivateFields ROW_COUNTS =
            new PrivateFields("row-counts", "counting the rows of a COPY", FunctionContext.class.getName(), "context");
    static final PrivateFields RETRACTIONS = new PrivateFields(
            "retractions",
            "keeping the state of an append-only aggregate small",
            "org.codehaus.commons.compiler.util.reflect.ByteArrayClassLoader",
            "classes");

    public static final List<Hook> ALL = List.of(
            PARSER, CALCITE, COMPUTED_COLUMNS, INSERTS, STATISTICS, LISTING, TUNING, SORTER, ROW_COUNTS, RETRACTIONS);

    private FlinkHooks() {}

    static void probe(ClassLoader planner) {
        ALL.forEach(hook -> hook.probe(planner));
    }

    /** A compiled plan can hold only Flink's own nodes, and the optimizer is not told what it works for. */
    public static boolean isCompilingAPlan() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("compilePlan")
                        && frame.getClassName().startsWith(PLANNER)));
    }

    /** A cluster need not have the connector. */
    public static boolean isFileConnector(Object connector) {
        return connector.getClass().getName().startsWith("org.apache.flink.connector.file.table.");
    }

    /** The planner's own sinks give a query's result to the user. */
    public static boolean isPlannersSink(Object sink) {
        return sink.getClass().getName().startsWith(PLANNER + "connectors.");
    }

    /** The package of these nodes differs between releases. */
    public static boolean isTableFromQuery(Object node) {
        return Set.of("SqlCreateTableAs", "SqlReplaceTableAs")
                .contains(node.getClass().getSimpleName());
    }

    public static boolean isLikeClause(Object node) {
        return node.getClass().getSimpleName().equals("SqlTableLike");
    }
}
