package io.bytea.spark.internal.dialect.rule;

import io.bytea.spark.internal.ScalaInterop;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.catalyst.analysis.Star;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAlias;
import org.apache.spark.sql.catalyst.analysis.UnresolvedHaving;
import org.apache.spark.sql.catalyst.analysis.UnresolvedInlineTable;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.Distinct;
import org.apache.spark.sql.catalyst.plans.logical.GlobalLimit;
import org.apache.spark.sql.catalyst.plans.logical.LocalLimit;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SetOperation;
import org.apache.spark.sql.catalyst.plans.logical.Sort;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedWith;
import org.apache.spark.sql.catalyst.plans.logical.WithCTE;
import org.apache.spark.sql.types.Metadata;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Finds and changes the expressions that make a query's columns, in each of its branches and rows. */
public final class QueryColumns {
    /**
     * Which column an expression makes.
     *
     * @param position from 0, or -1 after a star that is not expanded yet
     */
    public record Column(int position, @Nullable String name) {}

    private QueryColumns() {}

    public static LogicalPlan map(LogicalPlan query, BiFunction<Column, Expression, Expression> change) {
        if (query instanceof UnresolvedInlineTable table) {
            IdentityHashMap<Expression, Expression> changed = new IdentityHashMap<>();
            List<String> names = ScalaInterop.toJava(table.names());
            for (List<Expression> row : rows(table)) {
                for (int i = 0; i < Math.min(row.size(), names.size()); i++) {
                    changed.put(row.get(i), change.apply(new Column(i, names.get(i)), row.get(i)));
                }
            }
            return replace(table, changed);
        }
        if (query instanceof Project project && isWidening(project)) {
            // Spark widens the branch again if it still has to.
            LogicalPlan branch = map(project.child(), change);
            return branch == project.child() ? query : branch;
        }
        if (query instanceof Project project) {
            return mapItems(query, ScalaInterop.toJava(project.projectList()), change);
        }
        if (query instanceof Aggregate aggregate) {
            return mapItems(query, ScalaInterop.toJava(aggregate.aggregateExpressions()), change);
        }
        if (query instanceof WithCTE with) {
            return with.mapChildren(child -> child == with.plan() ? map(child, change) : child);
        }
        return passesColumnsOn(query) ? query.mapChildren(child -> map(child, change)) : query;
    }

    static List<List<Expression>> rows(UnresolvedInlineTable table) {
        return ScalaInterop.stream(table.rows()).map(ScalaInterop::toJava).toList();
    }

    static LogicalPlan replace(LogicalPlan plan, IdentityHashMap<Expression, Expression> changes) {
        return (LogicalPlan) plan.mapExpressions(expression -> changes.getOrDefault(expression, expression));
    }

    public static boolean isSetOperation(LogicalPlan plan) {
        return plan instanceof SetOperation || (plan instanceof Union union && !union.byName());
    }

    /** A sort that is resolved has a column's type in its own expressions. */
    private static boolean passesColumnsOn(LogicalPlan plan) {
        return isSetOperation(plan)
                || plan instanceof Distinct
                || plan instanceof GlobalLimit
                || plan instanceof LocalLimit
                || plan instanceof SubqueryAlias
                || plan instanceof UnresolvedWith
                || plan instanceof UnresolvedHaving
                || (plan instanceof Sort && !plan.resolved());
    }

    /** Whether Spark put this over a branch of a set operation, to cast text to bytes. */
    private static boolean isWidening(Project project) {
        List<NamedExpression> items = ScalaInterop.toJava(project.projectList());
        if (items.stream().noneMatch(item -> item instanceof Alias alias && SparkTree.isCoercion(alias.child()))) {
            return false;
        }
        List<Attribute> inputs = ScalaInterop.toJava(project.child().output());
        return inputs.equals(items.stream()
                .map(item -> item instanceof Alias alias && alias.child() instanceof Cast cast ? cast.child() : item)
                .toList());
    }

    private static LogicalPlan mapItems(
            LogicalPlan plan, List<NamedExpression> items, BiFunction<Column, Expression, Expression> change) {
        IdentityHashMap<Expression, Expression> changed = new IdentityHashMap<>();
        boolean afterStar = false;
        for (int i = 0; i < items.size(); i++) {
            Expression item = (Expression) items.get(i);
            afterStar |= item instanceof Star;
            if (item instanceof Alias || item instanceof UnresolvedAlias) {
                Column column = new Column(afterStar ? -1 : i, item instanceof Alias alias ? alias.name() : null);
                changed.put(item, item.mapChildren(value -> change.apply(column, value)));
            }
        }
        return replace(plan, changed);
    }

    /** Returns a value under a column's name. */
    static NamedExpression inPlaceOf(Attribute column, Expression value, @Nullable Metadata metadata) {
        scala.collection.immutable.List<String> none = ScalaInterop.toScala(List.of());
        return new Alias(value, column.name(), NamedExpression.newExprId(), none, Option.apply(metadata), none);
    }
}
