package io.bytea.spark.internal.statement;

import io.bytea.internal.file.load.Export;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.sql.copy.EngineAdapter;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.source.HadoopFiles;
import io.bytea.spark.internal.source.SparkColumns;
import io.bytea.spark.internal.source.SparkWriters;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.util.SerializableConfiguration;
import scala.Option;
import scala.reflect.OptManifest;

/** Writes a query for {@code COPY ... TO}. Spark's own writer could keep no order within one file, and refuses two columns of one name. */
record SparkQueryExport(SparkSession session, QueryExecution execution) implements EngineAdapter.Query {
    /** Spark's readers would hold 4,096 values at once, however large they are. */
    private static final Map<String, String> SMALL_BATCHES =
            Map.of("spark.sql.parquet.columnarReaderBatchSize", "32", "spark.sql.orc.columnarReaderBatchSize", "32");

    @Override
    public List<String> names() {
        return List.of(execution.analyzed().schema().fieldNames());
    }

    @Override
    public List<Field> fields() {
        return SparkColumns.fields(execution.analyzed().schema());
    }

    @Override
    public EngineAdapter.Written write(String folder, Map<String, String> options, boolean oneFile) {
        return SparkSettings.withDefaults(session, SMALL_BATCHES, () -> run(folder, options, oneFile));
    }

    private EngineAdapter.Written run(String folder, Map<String, String> options, boolean oneFile) {
        LoadPlan plan = Export.plan(
                options,
                fields(),
                DateTimeUtils.getZoneId(session.sessionState().conf().sessionLocalTimeZone()));
        Broadcast<SerializableConfiguration> conf = JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new SerializableConfiguration(session.sessionState().newHadoopConf()));
        return SQLExecution.withNewExecutionId(execution, Option.apply("COPY TO"), () -> {
            RDD<InternalRow> rows = execution.toRdd();
            List<Long> counts = (oneFile ? rows.coalesce(1, false, Option.apply(new InOrder()), null) : rows)
                    .toJavaRDD()
                    .mapPartitions(part -> writePart(part, plan, conf.value().value(), folder))
                    .collect();
            return EngineAdapter.Written.ofParts(counts);
        });
    }

    private static Iterator<Long> writePart(
            Iterator<InternalRow> rows, LoadPlan plan, Configuration conf, String folder) throws IOException {
        String attempt = folder + "/attempt-" + TaskContext.get().taskAttemptId();
        String part = folder + "/part-%09d".formatted(TaskContext.getPartitionId());
        return List.of(Export.writePart(plan, new HadoopFiles(conf), attempt, part, rows, SparkWriters::fill))
                .iterator();
    }

    /**
     * Spark's own would put first the partitions that have a preferred host. The second interface is empty, and stands for
     * the {@code scala.Serializable} that Spark 3.5 asks for and Scala 2.13 lacks.
     */
    private static final class InOrder implements PartitionCoalescer, OptManifest<Object> {
        private static final long serialVersionUID = 1L;

        @Override
        public PartitionGroup[] coalesce(int count, RDD<?> parent) {
            PartitionGroup all = new PartitionGroup(Option.empty());
            for (Partition partition : parent.partitions()) {
                all.partitions().$plus$eq(partition);
            }
            return new PartitionGroup[] {all};
        }
    }
}
