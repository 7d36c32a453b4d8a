package io.bytea.flink.internal.source;

import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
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
final class ByteaBulkFormat implements BulkFormat<RowData, FileSourceSplit> {
    private static final long serialVersionUID = 1L;
    private final LoadPlan plan;
    private final List<LogicalType> types;
    private final TypeInformation<RowData> type;

    ByteaBulkFormat(LoadPlan plan, List<LogicalType> types, TypeInformation<RowData> type) {
        this.types = List.copyOf(types);
        this.plan = plan;
        this.type = type;
    }

    @Override
    public Reader<RowData> createReader(Configuration configuration, FileSourceSplit split) throws IOException {

        long delivered = split.getReaderPosition()
                .map(CheckpointedPosition::getRecordsAfterOffset)
                .orElse(0L);
        return new SplitReader(Readers.open(plan, resumable(FlinkFiles.split(split)), new FlinkFiles()), delivered);
    }

    @Override
    public Reader<RowData> restoreReader(Configuration configuration, FileSourceSplit split) throws IOException {
        return createReader(configuration, split);
    }

    @Override
    public boolean isSplittable() {
        return true;
    }

    @Override
    public TypeInformation<RowData> getProducedType() {
        return type;
    }

    private final class SplitReader implements Reader<RowData> {
        private final LoadReader reader;
        private final long delivered;

        SplitReader(LoadReader reader, long delivered) {
            this.reader = reader;
            this.delivered = delivered;
        }

        @Override
        public @Nullable RecordIterator<RowData> readBatch() throws IOException {
            Batch batch = reader.read();
            return batch == null ? null : new Records(batch, delivered);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }

    private final class Records implements RecordIterator<RowData> {
        private final Batch batch;
        private final MutableRecordAndPosition<RowData> current = new MutableRecordAndPosition<>();
        private int row;

        Records(Batch batch, long delivered) {
            this.batch = batch;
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
        public void releaseBatch() {}
    }

    /**
     * A stream cannot list a file anew. So one that has been copied since, as for a savepoint, or that was still being
     * written, is taken as it is now.
     */
    private Split resumable(Split split) throws IOException {
        SourceFile listed = split.file();
        FlinkFiles files = new FlinkFiles();
        if (plan.options().split() != LoadOptions.Splitting.FALSE || files.find(listed.path()) == null) {
            return split;
        }
        SourceFile now = files.file(listed.path());
        if (now.length() > listed.length() && split.start() == 0 && split.isLast()) {
            return Split.whole(now);
        }
        return now.length() == listed.length() ? new Split(now, split.start(), split.end()) : split;
    }
}
