package io.bytea.spark.internal.source;

import io.bytea.internal.file.dump.DumpPlanner;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.hooks.SparkHooks;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FileSourceOptions;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.FileFormat;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.execution.datasources.orc.OrcFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;
import scala.collection.Iterator;
import scala.collection.Seq;
import scala.collection.immutable.Map;

/** The {@code bytea} data source. Globs, partition folders, splits and streaming come from Spark's file sources. */
// Each release overrides one of two overloads: Scala 2.13 changed which type Seq means.
@SuppressWarnings("MissingOverride")
public final class ByteaFileFormat implements FileFormat, DataSourceRegister, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public String shortName() {
        return "bytea";
    }

    @Override
    public String toString() {
        return "bytea";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteaFileFormat;
    }

    @Override
    public int hashCode() {
        return shortName().hashCode();
    }

    public Option<StructType> inferSchema(SparkSession session, Map<String, String> options, Seq<FileStatus> files) {
        LoadOptions loadOptions = LoadOptions.of(SourceOptions.withoutSparks(options));
        FileStatus file = ScalaInterop.stream(files)
                .filter(status -> loadOptions.includes(status.getPath().toString()))
                .min(Comparator.comparing((FileStatus status) ->
                                !status.getPath().getName().equals(DumpFiles.CONTENTS))
                        .thenComparing(FileStatus::getPath))
                .orElse(null);
        if (file == null) {
            return Option.empty();
        }
        Configuration conf = session.sessionState().newHadoopConfWithOptions(options);
        SourceFile source = HadoopFiles.source(file.getPath(), file.getLen(), file.getModificationTime(), conf);
        Readers.Description stored = Readers.describe(loadOptions, source, new HadoopFiles(conf));
        // Spark has its own view of ORC's timestamps. In Parquet it refuses types that bytea reads, such as UUID.
        if (stored.type() == FileType.ORC && !stored.compressed()) {
            return new OrcFileFormat().inferSchema(session, options, ScalaInterop.toScala(List.of(file)));
        }
        return Option.apply(SparkColumns.schema(stored.schema()));
    }

    public Option<StructType> inferSchema(
            SparkSession session, Map<String, String> options, scala.collection.immutable.Seq<FileStatus> files) {
        return inferSchema(session, options, (Seq<FileStatus>) files);
    }

    @Override
    public OutputWriterFactory prepareWrite(
            SparkSession session, Job job, Map<String, String> options, StructType schema) {
        return new SparkWriters(SparkWriters.plan(session, options, schema));
    }

    @Override
    public boolean isSplitable(SparkSession session, Map<String, String> options, Path path) {
        return LoadOptions.of(SourceOptions.withoutSparks(options)).isWorthSplitting(path.toString());
    }

    /** A scan's files all come as batches or all as rows, whichever reader each one gets. */
    @Override
    public boolean supportBatch(SparkSession session, StructType schema) {
        return Stream.of(schema.fields()).allMatch(field -> BuilderVector.supports(field.dataType()))
                && new ParquetFileFormat().supportBatch(session, schema)
                && new OrcFileFormat().supportBatch(session, schema);
    }

    public Function1<PartitionedFile, Iterator<InternalRow>> buildReaderWithPartitionValues(
            SparkSession session,
            StructType declared,
            StructType partitions,
            StructType required,
            Seq<Filter> filters,
            Map<String, String> options,
            Configuration conf) {
        SparkHooks.checkJar();
        int[] selected =
                Stream.of(required.fieldNames()).mapToInt(declared::fieldIndex).toArray();
        LoadPlan plan = LoadPlan.of(
                SourceOptions.withoutSparks(options),
                SparkColumns.fieldsWithLengths(declared),
                selected,
                PushedFilters.onBytes(ScalaInterop.toJava(filters)),
                SourceOptions.zone(session, options));
        java.util.Map<FileType, Function1<PartitionedFile, Iterator<InternalRow>>> sparkReaders = new HashMap<>();
        for (FileType type : List.of(FileType.PARQUET, FileType.ORC)) {
            if (plan.options().mayRead(type)) {
                FileFormat sparks = type == FileType.ORC ? new OrcFileFormat() : new ParquetFileFormat();
                Configuration checked = new Configuration(conf);
                checked.setBoolean("parquet.page.verify-checksum.enabled", true);
                sparkReaders.put(
                        type,
                        sparks.buildReaderWithPartitionValues(
                                session, required, partitions, required, filters.toList(), options, checked));
            }
        }
        boolean batches = options.get("returning_batch").contains("true");
        boolean lenient = new FileSourceOptions(options).ignoreCorruptFiles();
        return new SplitOpener(
                plan,
                new DumpPlanner(SourceOptions.path(options), new HadoopFiles(conf)).plan(plan),
                required,
                partitions,
                batches,
                PushedFilters.testOtherColumns(ScalaInterop.toJava(filters), plan.filters()),
                lenient,
                sparkReaders,
                JavaSparkContext.fromSparkContext(session.sparkContext())
                        .broadcast(new SerializableConfiguration(conf)));
    }

    public Function1<PartitionedFile, Iterator<InternalRow>> buildReaderWithPartitionValues(
            SparkSession session,
            StructType declared,
            StructType partitions,
            StructType required,
            scala.collection.immutable.Seq<Filter> filters,
            Map<String, String> options,
            Configuration conf) {
        return buildReaderWithPartitionValues(
                session, declared, partitions, required, (Seq<Filter>) filters, options, conf);
    }
}
