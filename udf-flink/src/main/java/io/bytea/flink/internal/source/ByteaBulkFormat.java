package io.bytea.flink.internal.source;

import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.src.util.CheckpointedPosition;
import org.apache.flink.connector.file.src.util.MutableRecordAndPosition;
import org.apache.flink.connector.file.src.util.RecordAndPosition;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.logical.LogicalType;
import org.jspecify.annotations.Nullable;

/**
 * Reads splits for Flink. A checkpoint holds how many of a split's rows lie behind. A restored reader reads the split
 * from its start and drops that many, which works for compressed files too and writes the split's rejects anew, once.
 */
record ByteaBulkFormat(
        LoadPlan plan, @Nullable DumpScan dump, List<LogicalType> types, TypeInformation<RowData> getProducedType)
        implements BulkFormat<RowData, FileSourceSplit> {

    @Override
    public Reader<RowData> createReader(Configuration configuration, FileSourceSplit split) throws IOException {

        long delivered = split.getReaderPosition()
                .map(CheckpointedPosition::getRecordsAfterOffset)
                .orElse(0L);
        FlinkFiles files = new FlinkFiles();
        // A stream cannot list a file anew, though it may have been copied for a savepoint, or have grown since.
        boolean isWhole = plan.options().split() == LoadOptions.Splitting.FALSE;
        Split listed = FlinkFiles.split(split);
        Split current = isWhole ? listed.refreshed(files) : listed;
        return new SplitReader(
                dump == null ? Readers.open(plan, current, files) : Readers.open(dump, current, files),
                delivered,
                types);
    }

    @Override
    public Reader<RowData> restoreReader(Configuration configuration, FileSourceSplit split) throws IOException {
        return createReader(configuration, split);
    }

    @Override
    public boolean isSplittable() {
        return true;
    }

    private static final class SplitReader implements Reader<RowData> {
        /** A job that is being cancelled releases no batch. */
        private static final int MOST_MILLIS = 200;

        private final LoadReader reader;
        private final long delivered;
        private final List<LogicalType> types;
        private final Semaphore released = new Semaphore(0);
        private int batches;

        SplitReader(LoadReader reader, long delivered, List<LogicalType> types) {
            this.reader = reader;
            this.delivered = delivered;
            this.types = types;
        }

        @Override
        public @Nullable RecordIterator<RowData> readBatch() throws IOException {
            Batch batch = reader.read();
            if (batch == null) {
                awaitReleases();
                return null;
            }
            batches++;
            return new Records(batch, delivered, types, released);
        }

        /**
         * After a split, Flink's fetcher thread puts a last message into the queue of batches. If the queue is full then,
         * the message can be lost, and the job waits 30 seconds for the thread when it ends.
         */
        private void awaitReleases() throws InterruptedIOException {
            try {
                boolean unused = released.tryAcquire(batches, MOST_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }

    private static final class Records implements RecordIterator<RowData> {
        private final Batch batch;
        private final Semaphore released;
        private final List<LogicalType> types;
        private final MutableRecordAndPosition<RowData> current = new MutableRecordAndPosition<>();
        private int row;

        Records(Batch batch, long delivered, List<LogicalType> types, Semaphore released) {
            this.released = released;
            this.batch = batch;
            this.types = types;
            while (row < batch.size() && batch.positions()[row] <= delivered) {
                row++;
            }
        }

        @Override
        public @Nullable RecordAndPosition<RowData> next() {
            if (row == batch.size()) {
                return null;
            }
            current.set(
                    new BatchRow(types, batch.columns(), row), CheckpointedPosition.NO_OFFSET, batch.positions()[row]);
            row++;
            return current;
        }

        @Override
        public void releaseBatch() {
            released.release();
        }
    }
}
