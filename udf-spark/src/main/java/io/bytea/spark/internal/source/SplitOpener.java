package io.bytea.spark.internal.source;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import scala.Function1;
import scala.collection.Iterator;

/** Opens a split in a task: with Spark's vectorized reader if the file needs no conversion, else with ours. */
record SplitOpener(
        LoadPlan plan,
        StructType required,
        StructType partitions,
        boolean batches,
        ReadFailures failures,
        Map<FileType, Function1<PartitionedFile, Iterator<InternalRow>>> sparkReaders,
        Broadcast<SerializableConfiguration> conf)
        implements Function1<PartitionedFile, Iterator<InternalRow>>, Serializable {
    private static final long SMALL_FILE = 1 << 20;

    // Spark's interface passes batches in an iterator that is typed as one of rows.
    @SuppressWarnings("unchecked")
    @Override
    public Iterator<InternalRow> apply(PartitionedFile part) {
        Configuration hadoop = conf.value().value();
        SourceFile file = HadoopFiles.source(part.toPath(), part.fileSize(), part.modificationTime(), hadoop);
        StructType schema = new StructType(Stream.concat(Stream.of(required.fields()), Stream.of(partitions.fields()))
                .toArray(StructField[]::new));
        // Spark makes unsafe rows itself only for its own Parquet source.
        Function1<InternalRow, InternalRow> toUnsafe = batches ? null : UnsafeProjection.create(schema);
        Function<ByteaException, RuntimeException> raise = error -> failures.raise(error, part.toPath(), hadoop);
        try {

            LoadReader reader = Readers.open(
                    plan, new Split(file, part.start(), part.start() + part.length()), new HadoopFiles(hadoop));
            if (suitsSparksReader(reader, part)) {
                reader.close();
                return (Iterator<InternalRow>) (Iterator<?>) new SparkReaderIterator(
                        requireNonNull(sparkReaders.get(reader.type())).apply(part), toUnsafe, reader, raise);
            }
            return (Iterator<InternalRow>) (Iterator<?>)
                    new SplitIterator(reader, raise, required, partitions, part.partitionValues(), toUnsafe);
        } catch (ByteaException error) {
            throw raise.apply(error);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Spark's readers fail on a colon in a name. That of ORC can spin for a minute on damage, and gains nothing on a small file. */
    private static boolean suitsSparksReader(LoadReader reader, PartitionedFile part) {
        return reader.needsNoConversion()
                && !part.toPath().getName().contains(":")
                && (reader.type() != FileType.ORC || part.fileSize() > SMALL_FILE);
    }
}
