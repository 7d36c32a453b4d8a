package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.sql.copy.Partitions;
import io.bytea.spark.internal.BuiltIns;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.function.Registration;
import io.bytea.spark.internal.hooks.SparkHooks;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.catalyst.expressions.RLike;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.streaming.WriteToStream;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.apache.spark.sql.execution.command.CreateDataSourceTableAsSelectCommand;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.execution.datasources.V1WriteCommand;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Fails a write on bytes that would not come back from the name of their partition's folder. */
public final class PartitionGuard extends WriteRule {
    private static final String CAUSE = "Spark would not read one of its values back from a folder's name";

    /** Marks the query of a new table, which Spark writes by a second command that names no table. */
    private static final TreeNodeTag<Boolean> FOR_CATALOG = new TreeNodeTag<>("bytea_for_catalog");

    @Override
    LogicalPlan rewrite(LogicalPlan plan) {
        if (plan instanceof CreateDataSourceTableAsSelectCommand create) {
            create.query().setTagValue(FOR_CATALOG, true);
        }
        if (plan instanceof V1WriteCommand write) {
            ScalaInterop.toJavaMap(write.staticPartitions())
                    .forEach((name, value) -> refuseMangled(write, name, value));
            boolean byName = plan instanceof InsertIntoHadoopFsRelationCommand files
                    && !files.catalogTable().exists(CatalogTable::tracksPartitionsInCatalog)
                    && files.query().getTagValue(FOR_CATALOG).isEmpty();
            String kept = byName ? Partitions.KEPT_BY_NAME : Partitions.KEPT_BY_CATALOG;
            return guard(plan, write.partitionColumns()::contains, kept);
        }
        if (plan instanceof WriteToStream stream
                && SparkTypes.of(stream.inputQuery().schema()).holdsBinary()) {
            List<String> names = SparkHooks.partitionsOf(stream.sink());
            return guard(
                    plan, column -> names.stream().anyMatch(column.name()::equalsIgnoreCase), Partitions.KEPT_BY_NAME);
        }
        return plan;
    }

    /** Spark's parser has made text of the bytes in a PARTITION clause already. */
    private static void refuseMangled(V1WriteCommand write, String name, @Nullable String value) {
        if (value != null
                && value.contains("\uFFFD")
                && write.partitionColumns()
                        .exists(column -> column.name().equalsIgnoreCase(name)
                                && column.dataType().equals(DataTypes.BinaryType))) {
            throw Partitions.refusal(name, CAUSE);
        }
    }

    private static LogicalPlan guard(LogicalPlan command, Predicate<Attribute> isPartition, String kept) {
        return changeQuery(
                command,
                query -> mapColumns(
                        query,
                        column -> column.dataType().equals(DataTypes.BinaryType) && isPartition.test(column)
                                ? QueryColumns.inPlaceOf(column, checked(column, kept), column.metadata())
                                : column));
    }

    private static Expression checked(Attribute column, String kept) {
        Expression text = Registration.build(
                "try_bytea_convert_from", List.of(column, Literal.create("UTF8", DataTypes.StringType)));
        Expression message =
                Literal.create(Partitions.refusal(column.name(), CAUSE).getMessage(), DataTypes.StringType);
        return new If(
                new Or(new IsNull(column), new RLike(text, Literal.create(kept, DataTypes.StringType))),
                column,
                BuiltIns.call("binary", List.of(BuiltIns.call("raise_error", List.of(message)))));
    }
}
