package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.spark.internal.SparkSettings;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.View;
import org.apache.spark.sql.catalyst.rules.Rule;

/**
 * Spark takes bytes for UTF-8 wherever text is wanted, and shows U+FFFD for those that are not. With a dialect set,
 * they are an error.
 */
public final class ImplicitText extends Rule<LogicalPlan> {
    private final SparkSession session;

    public ImplicitText(SparkSession session) {
        this.session = session;
    }

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        Dialect dialect = SparkSettings.dialect(session);
        // What the single-pass analyzer has coerced may yet become an operation on bytes.
        return dialect.isSet() && plan.resolved()
                ? visit(new SinglePassGuard(session).apply(plan), new SparkTree(session, dialect))
                : plan;
    }

    private static LogicalPlan visit(LogicalPlan plan, SparkTree tree) {
        return plan.analyzed() || plan instanceof View
                ? plan
                : (LogicalPlan) plan.mapChildren(child -> visit(child, tree))
                        .mapExpressions(expression -> visit(expression, tree));
    }

    private static Expression visit(Expression expression, SparkTree tree) {
        Expression node = expression.mapChildren(child -> visit(child, tree));
        if (!SparkTree.isCoercion(node) || !tree.type(node.children().head()).isBinary()) {
            return node;
        }
        return node.mapChildren(
                bytes -> tree.call(bytes, "bytea_convert_from", List.of(bytes, tree.text(bytes, "UTF8"))));
    }
}
