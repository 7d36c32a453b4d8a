package io.bytea.spark.internal.source;

import io.bytea.spark.internal.ScalaInterop;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.types.StructType;
import scala.Function1;
import scala.runtime.BoxedUnit;

/** Refuses a write that cannot work, at planning. Spark itself asks only after it has emptied the folder to overwrite. */
public record WriteCheck(SparkSession session) implements Function1<LogicalPlan, BoxedUnit> {

    @Override
    public BoxedUnit apply(LogicalPlan plan) {
        if (plan instanceof InsertIntoHadoopFsRelationCommand write && write.fileFormat() instanceof ByteaFileFormat) {
            StructType stored = new StructType();
            for (Attribute column : ScalaInterop.toJava(write.outputColumns())) {
                if (!write.partitionColumns()
                        .exists(partition -> partition.name().equalsIgnoreCase(column.name()))) {
                    stored = stored.add(column.name(), column.dataType(), true, column.metadata());
                }
            }
            SparkWriters.plan(session, write.options(), stored);
        }
        return BoxedUnit.UNIT;
    }
}
