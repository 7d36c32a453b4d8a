package io.bytea.spark.internal.source;

import io.bytea.spark.internal.ScalaInterop;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import scala.Function1;
import scala.runtime.BoxedUnit;

/** Refuses a write that cannot work, at planning. Spark itself asks only after it has emptied the folder to overwrite. */
public record WriteCheck(SparkSession session) implements Function1<LogicalPlan, BoxedUnit> {

    @Override
    public BoxedUnit apply(LogicalPlan plan) {
        if (plan instanceof InsertIntoHadoopFsRelationCommand write && write.fileFormat() instanceof ByteaFileFormat) {
            Set<String> partitions = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            ScalaInterop.toJava(write.partitionColumns()).forEach(column -> partitions.add(column.name()));
            List<StructField> fields = ScalaInterop.toJava(write.outputColumns()).stream()
                    .filter(column -> !partitions.contains(column.name()))
                    .map(column -> new StructField(column.name(), column.dataType(), true, column.metadata()))
                    .toList();
            SparkWriters.plan(session, write.options(), DataTypes.createStructType(fields));
        }
        return BoxedUnit.UNIT;
    }
}
