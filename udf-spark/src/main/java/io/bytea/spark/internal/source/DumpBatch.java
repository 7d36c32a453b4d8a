package io.bytea.spark.internal.source;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads a table of an attached dump. */
public record DumpBatch(DumpScan scan, StructType schema, SparkSession session) implements Batch {
    private record Parts(long first, long end) implements InputPartition {}

    @Override
    public InputPartition[] planInputPartitions() {
        return scan.rangesFor(session.sparkContext().defaultParallelism()).stream()
                .map(range -> new Parts(range.first(), range.end()))
                .toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        return new Opener(
                scan,
                schema,
                JavaSparkContext.fromSparkContext(session.sparkContext())
                        .broadcast(new SerializableConfiguration(
                                session.sessionState().newHadoopConf())));
    }

    private record Opener(DumpScan scan, StructType schema, Broadcast<SerializableConfiguration> conf)
            implements PartitionReaderFactory {
        @Override
        public boolean supportColumnarReads(InputPartition parts) {
            return Stream.of(schema.fields()).allMatch(field -> BuilderVector.supports(field.dataType()));
        }

        @Override
        public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition parts) {
            return open((Parts) parts, null, ColumnarBatch.class);
        }

        @Override
        public PartitionReader<InternalRow> createReader(InputPartition parts) {
            return open((Parts) parts, UnsafeProjection.create(schema), InternalRow.class);
        }

        private <T> PartitionReader<T> open(Parts parts, @Nullable UnsafeProjection toUnsafe, Class<T> kind) {
            Configuration hadoop = conf.value().value();
            Storage storage = new HadoopFiles(hadoop);
            LoadReader reader = Readers.open(scan, new Split(scan.file(storage), parts.first(), parts.end()), storage);
            SplitIterator items = new SplitIterator(
                    schema,
                    new StructType(),
                    toUnsafe,
                    reader,
                    new ReadFailures(new Path(scan.path()), hadoop, false),
                    InternalRow.empty());
            return new PartitionReader<>() {
                private @Nullable Object item;

                @Override
                public boolean next() {
                    item = items.hasNext() ? items.next() : null;
                    return item != null;
                }

                @Override
                public T get() {
                    return kind.cast(requireNonNull(item));
                }

                @Override
                public void close() throws IOException {
                    items.close();
                }
            };
        }
    }
}
