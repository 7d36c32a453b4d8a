package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoStatement;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;

/**
 * A statement that writes a query to a table.
 *
 * @param listed the columns that the statement lists, if it does
 * @param fixed the partition columns whose values the statement gives
 */
public record Insertion(
        LogicalPlan statement,
        LogicalPlan table,
        LogicalPlan query,
        List<String> listed,
        List<String> fixed,
        boolean byName) {
    public static @Nullable Insertion of(LogicalPlan plan) {
        if (plan instanceof InsertIntoStatement insert) {
            List<String> fixed = ScalaInterop.toJava(insert.partitionSpec()).stream()
                    .filter(partition -> partition._2().isDefined())
                    .map(partition -> partition._1())
                    .toList();
            return new Insertion(
                    plan,
                    insert.table(),
                    insert.query(),
                    ScalaInterop.toJava(insert.userSpecifiedCols()),
                    fixed,
                    insert.byName());
        }
        return plan instanceof V2WriteCommand write
                ? new Insertion(
                        plan, (LogicalPlan) write.table(), write.query(), List.of(), List.of(), write.isByName())
                : null;
    }

    public LogicalPlan mapQuery(UnaryOperator<LogicalPlan> change) {
        return statement.mapChildren(child -> child == query ? change.apply(child) : child);
    }

    /** Returns the type of the table's column that a column of the query goes to. The table must be resolved. */
    Optional<SqlType> typeOf(QueryColumns.Column column) {
        int position = column.position();
        String name = byName ? column.name() : position >= 0 && position < listed.size() ? listed.get(position) : null;
        List<Attribute> columns = ScalaInterop.toJava(table.output());
        Optional<Attribute> target = byName || !listed.isEmpty()
                ? columns.stream().filter(candidate -> isNamed(candidate, name)).findFirst()
                : columns.stream()
                        .filter(candidate ->
                                position >= 0 && fixed.stream().noneMatch(given -> isNamed(candidate, given)))
                        .skip(Math.max(position, 0))
                        .findFirst();
        return target.map(found -> SparkTypes.of(found.dataType(), found.metadata()));
    }

    private static boolean isNamed(Attribute column, @Nullable String name) {
        return SQLConf.get().caseSensitiveAnalysis()
                ? column.name().equals(name)
                : column.name().equalsIgnoreCase(name);
    }
}
