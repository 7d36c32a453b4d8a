package io.bytea.internal.file.parquet;

import io.bytea.internal.file.columnar.ColumnarFile;
import io.bytea.internal.file.columnar.FieldFilter;
import io.bytea.internal.file.io.OpenFile;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.filter2.columnindex.RowRanges;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.internal.column.columnindex.OffsetIndex;
import org.apache.parquet.internal.filter2.columnindex.ColumnIndexStore;
import org.apache.parquet.schema.MessageType;

/** Finds the rows of a row group that a query's filters may let through, asking what is cheapest to read first. */
record RowSearch(
        OpenFile file,
        ParquetFileReader reader,
        ParquetCodecs codecs,
        MessageType requested,
        List<FieldFilter> filters) {
    private static final int ROWS_A_BATCH = 1024;
    /** A search for keys ends once it has more hits than this, and they are in a quarter of its batches. */
    private static final int FEW_HITS = 16;

    List<ChunkFilter> on(BlockMetaData group) {
        return filters.stream()
                .flatMap(filter -> group.getColumns().stream()
                        .filter(chunk -> chunk.getPath().equals(ColumnPath.get(nameOf(filter))))
                        .map(chunk -> new ChunkFilter(filter, chunk)))
                .toList();
    }

    private String nameOf(FieldFilter filter) {
        return reader.getFileMetaData().getSchema().getFieldName(filter.field());
    }

    RowRanges rowsOf(int index) throws IOException {
        BlockMetaData group = reader.getRowGroups().get(index);
        RowRanges all = RowRanges.createSingle(group.getRowCount());
        List<ChunkFilter> chunks = on(group);
        if (chunks.isEmpty()) {
            return all;
        }
        if (excludesAll(chunks)) {
            return RowRanges.EMPTY;
        }
        boolean hasPageIndex = hasPageIndex(index);
        RowRanges rows = all;
        for (ChunkFilter chunk : hasPageIndex ? chunks : List.<ChunkFilter>of()) {
            OffsetIndex offsets = reader.getColumnIndexStore(index)
                    .getOffsetIndex(chunk.chunk().getPath());
            rows = RowRanges.intersection(rows, chunk.pages(reader, offsets, group.getRowCount()));
        }
        FieldFilter lookUp = filters.stream()
                .filter(filter -> filter.values().isLookUp())
                .findFirst()
                .orElse(null);
        if (lookUp != null && requested.getFieldCount() > 1 && rows.rowCount() > 0) {
            rows = RowRanges.intersection(rows, findKeys(index, lookUp, rows));
        }
        return hasPageIndex || rows.rowCount() == 0 ? rows : all;
    }

    private boolean excludesAll(List<ChunkFilter> chunks) throws IOException {
        if (chunks.stream().anyMatch(ChunkFilter::boundsExclude)) {
            return true;
        }
        for (ChunkFilter chunk : chunks) {
            ColumnDescriptor column =
                    requested.getColumnDescription(chunk.chunk().getPath().toArray());
            if (chunk.bloomFilterExcludes(reader) || chunk.dictionaryExcludes(file, column, codecs)) {
                return true;
            }
        }
        return false;
    }

    /** The pages of a repeated column do not say how many rows they have, so its index could not be checked. */
    private boolean hasPageIndex(int index) {
        long rows = reader.getRowGroups().get(index).getRowCount();
        try {
            return requested.getColumns().stream()
                    .allMatch(column -> column.getMaxRepetitionLevel() == 0
                            && isInOrder(
                                    reader.getColumnIndexStore(index).getOffsetIndex(ColumnPath.get(column.getPath())),
                                    rows));
        } catch (ColumnIndexStore.MissingOffsetIndexException missing) {
            return false;
        }
    }

    private static boolean isInOrder(OffsetIndex offsets, long rows) {
        for (int page = 0; page < offsets.getPageCount(); page++) {
            if (offsets.getFirstRowIndex(page) > offsets.getLastRowIndex(page, rows)) {
                return false;
            }
        }
        return offsets.getPageCount() > 0 && offsets.getFirstRowIndex(0) == 0;
    }

    /** Reads the key column alone, so that the others are read only where it has a hit. */
    private RowRanges findKeys(int index, FieldFilter filter, RowRanges within) throws IOException {
        MessageType key = new MessageType(requested.getName(), requested.getType(nameOf(filter)));
        RowGroup keys = new RowGroup(reader, index, key, within);
        RowRanges.Builder found = RowRanges.builder();
        for (int batches = 0, hits = 0; keys.hasNext(); batches++) {
            if (hits > FEW_HITS && 4 * hits > batches) {
                found.addSelectedRange(
                        keys.rowsPassed(), reader.getRowGroups().get(index).getRowCount() - 1);
                break;
            }
            ColumnarFile.Rows rows = keys.read(ROWS_A_BATCH);
            BitSet candidates = filter.candidates(rows.fields()[0], rows.size());
            if (!candidates.isEmpty()) {
                long first = keys.rowsPassed() - rows.size();
                found.addSelectedRange(first + candidates.nextSetBit(0), first + candidates.length() - 1);
                hits++;
            }
        }
        return found.build();
    }
}
