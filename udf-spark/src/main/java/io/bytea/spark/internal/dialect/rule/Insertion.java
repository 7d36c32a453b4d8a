package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.sql.typing.InsertColumns;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoStatement;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;

/** A statement that writes a query to a table. */
public record Insertion(LogicalPlan statement, LogicalPlan table, LogicalPlan query, InsertColumns columns) {
    public static @Nullable Insertion of(LogicalPlan plan) {
        BiPredicate<String, String> isSame =
                (one, other) -> (boolean) SQLConf.get().resolver().apply(one, other);
        if (plan instanceof InsertIntoStatement insert) {
            List<String> listed = ScalaInterop.toJava(insert.userSpecifiedCols());
            List<String> fixed = ScalaInterop.stream(insert.partitionSpec())
                    .filter(partition -> partition._2().isDefined())
                    .map(partition -> partition._1())
                    .toList();
            return new Insertion(
                    plan, insert.table(), insert.query(), new InsertColumns(listed, fixed, insert.byName(), isSame));
        }
        if (plan instanceof V2WriteCommand write) {
            InsertColumns columns = new InsertColumns(List.of(), List.of(), write.isByName(), isSame);
            return new Insertion(plan, (LogicalPlan) write.table(), write.query(), columns);
        }
        return null;
    }

    public LogicalPlan mapQuery(UnaryOperator<LogicalPlan> change) {
        return statement.mapChildren(child -> child == query ? change.apply(child) : child);
    }

    /** Returns the type of the table's column that a column of the query goes to. The table must be resolved. */
    Optional<SqlType> typeOf(QueryColumns.Column column) {
        return columns.target(List.of(table.schema().fieldNames()), column.position(), column.name())
                .map(name -> SparkTypes.of(table.schema().apply(name)));
    }
}
