package io.bytea.spark.internal.source;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.execution.datasources.PartitionedFile;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.Iterator;

/** Opens a split in a task: with Spark's vectorized reader if the file needs no conversion, else with bytea's. */
record SplitOpener(
        LoadPlan plan,
        @Nullable DumpScan dump,
        StructType required,
        StructType partitions,
        boolean batches,
        boolean othersAreFiltered,
        boolean ignoresCorruptFiles,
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
        Split split = new Split(file, part.start(), part.start() + part.length());
        ReadFailures failures = new ReadFailures(part.toPath(), hadoop, ignoresCorruptFiles);
        try {
            Storage storage = new HadoopFiles(hadoop);
            LoadReader reader = dump == null ? Readers.open(plan, split, storage) : Readers.open(dump, split, storage);
            if (!suitsSparksReader(reader, part)) {
                return (Iterator<InternalRow>) (Object)
                        new SplitIterator(required, partitions, toUnsafe(), reader, failures, part.partitionValues());
            }
            reader.close();
            Iterator<InternalRow> sparks =
                    requireNonNull(sparkReaders.get(reader.type())).apply(part);
            return (Iterator<InternalRow>) (Object) new SparkReaderIterator(this, reader, failures, sparks);
        } catch (ByteaException error) {
            throw failures.raise(error);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Spark makes unsafe rows itself only for its own Parquet source. Null if the scan takes batches. */
    @Nullable
    UnsafeProjection toUnsafe() {
        StructField[] fields = Stream.concat(Stream.of(required.fields()), Stream.of(partitions.fields()))
                .toArray(StructField[]::new);
        return batches ? null : UnsafeProjection.create(new StructType(fields));
    }

    /** Spark's readers fail on a colon in a name. That of ORC can spin for a minute on damage, and gains nothing on a small file. */
    private boolean suitsSparksReader(LoadReader reader, PartitionedFile part) {
        return reader.needsNoConversion()
                // Only Spark's reader is quick on nested columns, which do not come in batches.
                && !(batches && reader.skipsMoreThanEngines(othersAreFiltered))
                && !part.toPath().getName().contains(":")
                && (reader.type() != FileType.ORC || part.fileSize() > SMALL_FILE);
    }
}
