package io.bytea.spark.internal.dialect.rule;

import io.bytea.spark.internal.ScalaInterop;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.WithCTE;
import org.apache.spark.sql.catalyst.rules.Rule;

/** A rule that changes the columns that a command writes. */
abstract class WriteRule extends Rule<LogicalPlan> {
    abstract LogicalPlan rewrite(LogicalPlan command);

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        if (plan.analyzed() || !plan.resolved()) {
            return plan;
        }
        // A statement with several inserts, or with a WITH before one, has them below its root.
        return plan instanceof Union || plan instanceof WithCTE ? plan.mapChildren(this::apply) : rewrite(plan);
    }

    /** The command knows its partition columns as the query's own, so they are replaced there too. */
    static LogicalPlan changeQuery(LogicalPlan command, UnaryOperator<LogicalPlan> change) {
        LogicalPlan query = command.children().head();
        LogicalPlan changed = change.apply(query);
        List<Attribute> before = ScalaInterop.toJava(query.output());
        return changed == query
                ? command
                : (LogicalPlan) command.mapChildren(child -> changed)
                        .mapExpressions(column ->
                                before.contains(column) ? changed.output().apply(before.indexOf(column)) : column);
    }

    static LogicalPlan mapColumns(LogicalPlan query, Function<Attribute, NamedExpression> change) {
        List<Attribute> columns = ScalaInterop.toJava(query.output());
        List<NamedExpression> changed = columns.stream().map(change).toList();
        return changed.equals(columns) ? query : new Project(ScalaInterop.toScala(changed), query);
    }
}
