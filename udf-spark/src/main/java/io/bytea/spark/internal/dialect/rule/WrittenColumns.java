package io.bytea.spark.internal.dialect.rule;

import io.bytea.spark.internal.ScalaInterop;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;

/** Changes the columns that a command writes. */
final class WrittenColumns {
    private WrittenColumns() {}

    /** The command knows its partition columns as the query's own, so it must hear of their replacements. */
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

    static LogicalPlan map(LogicalPlan query, Function<Attribute, NamedExpression> change) {
        List<Attribute> columns = ScalaInterop.toJava(query.output());
        List<NamedExpression> changed = columns.stream().map(change).toList();
        return changed.equals(columns) ? query : new Project(ScalaInterop.toScala(changed), query);
    }
}
