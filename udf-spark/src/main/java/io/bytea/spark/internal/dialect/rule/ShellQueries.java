package io.bytea.spark.internal.dialect.rule;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.AliasIdentifier;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;

/** Marks a query whose rows the {@code spark-sql} shell will print. It prints bytes as UTF-8, and has no hook for that. */
public final class ShellQueries {
    private static final String MARK = "rows for the shell";
    private static final boolean IN_SHELL =
            System.getProperty("sun.java.command", "").contains("SparkSQLCLIDriver");
    private static final Set<String> QUERIES = Set.of(
            "Project",
            "Aggregate",
            "Sort",
            "GlobalLimit",
            "Offset",
            "Distinct",
            "Filter",
            "UnresolvedHaving",
            "Except",
            "Intersect",
            "UnresolvedRelation",
            "UnresolvedInlineTable",
            "LocalRelation");

    private ShellQueries() {}

    public static LogicalPlan mark(LogicalPlan parsed) {
        return IN_SHELL && isQuery(parsed) && isTypedAtThePrompt()
                ? new SubqueryAlias(new AliasIdentifier(MARK), parsed)
                : parsed;
    }

    static boolean isMarked(LogicalPlan plan) {
        return plan instanceof SubqueryAlias alias && alias.alias().equals(MARK);
    }

    /** A statement with several INSERTs is a union too. */
    private static boolean isQuery(LogicalPlan plan) {
        String node = plan.nodeName();
        return Set.of("UnresolvedWith", "WithWindowDefinition", "UnresolvedHint", "Union")
                        .contains(node)
                ? plan.children().forall(ShellQueries::isQuery)
                : QUERIES.contains(node);
    }

    /** What another statement runs, such as COPY, is parsed inside that one's execution. */
    private static boolean isTypedAtThePrompt() {
        List<String> callers = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName).toList());
        return callers.stream().anyMatch(name -> name.endsWith(".SparkSQLDriver"))
                && callers.stream().noneMatch(name -> name.contains(".QueryExecution"));
    }
}
