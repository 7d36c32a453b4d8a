package io.bytea.spark.internal.hooks;

import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.AliasIdentifier;
import org.apache.spark.sql.catalyst.QueryPlanningTracker;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.execution.SQLExecution;

/** Marks a query whose rows the {@code spark-sql} shell will print. It prints bytes as UTF-8, and has no hook for that. */
public final class ShellQueries {
    private static final String MARK = "rows for the shell";
    private static final boolean IN_SHELL =
            System.getProperty("sun.java.command", "").contains("SparkSQLCLIDriver");
    private static final Set<String> QUERIES = Set.of(
            "Project Aggregate Sort GlobalLimit Offset Distinct Filter UnresolvedHaving Except Intersect UnresolvedRelation UnresolvedInlineTable LocalRelation"
                    .split(" "));

    private ShellQueries() {}

    public static LogicalPlan mark(LogicalPlan parsed, SparkSession session) {
        return IN_SHELL && isQuery(parsed) && isTypedAtThePrompt(session)
                ? new SubqueryAlias(new AliasIdentifier(MARK), parsed)
                : parsed;
    }

    public static boolean isMarked(LogicalPlan plan) {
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

    /** What another statement runs, such as COPY, is parsed while that one is analyzed or executed. */
    private static boolean isTypedAtThePrompt(SparkSession session) {
        return QueryPlanningTracker.get().isEmpty()
                && session.sparkContext().getLocalProperty(SQLExecution.EXECUTION_ID_KEY()) == null;
    }
}
