package io.bytea.internal.file.parquet;

import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.columnar.ColumnarFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.filter2.columnindex.RowRanges;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The requested fields of some rows of one row group, each read in the fastest way that suits it. */
final class RowGroup {
    /** Null where a field is read through records. */
    private final @Nullable FlatColumn[] flat;

    private final @Nullable RecordColumns others;

    private final Iterator<RowRanges.Range> ranges;
    private long rowsPassed;
    private long endOfRange;

    /** Takes at least one row. Fewer than all need a page index. */
    RowGroup(ParquetFileReader reader, int index, MessageType requested, RowRanges rows) throws IOException {
        ranges = rows.getRanges().iterator();
        reader.setRequestedSchema(requested);
        PageReadStore pages = new IndexedPages(reader.readFilteredRowGroup(index, rows));
        flat = new FlatColumn[requested.getFieldCount()];
        List<Type> rest = new ArrayList<>();
        // Values that share their beginnings can be far larger than their page, so they are weighed one by one.
        Set<String> prefixCoded = reader.getRowGroups().get(index).getColumns().stream()
                .filter(chunk -> chunk.getEncodings().contains(Encoding.DELTA_BYTE_ARRAY))
                .map(chunk -> chunk.getPath().toArray()[0])
                .collect(Collectors.toSet());
        for (int i = 0; i < flat.length; i++) {
            Type field = requested.getType(i);
            if (field.isPrimitive()
                    && !field.isRepetition(Type.Repetition.REPEATED)
                    && !prefixCoded.contains(field.getName())) {
                ColumnDescriptor column = requested.getColumnDescription(new String[] {field.getName()});
                flat[i] = new FlatColumn(column, pages.getPageReader(column));
            } else {
                rest.add(field);
            }
        }
        FileMetaData file = reader.getFileMetaData();
        ColumnIOFactory factory = new ColumnIOFactory(file.getCreatedBy());
        MessageType schema = new MessageType(requested.getName(), rest);
        others = rest.isEmpty() ? null : new RecordColumns(factory.getColumnIO(schema, file.getSchema()), pages);
    }

    boolean hasNext() {
        return rowsPassed < endOfRange || ranges.hasNext();
    }

    /** How many of the group's rows lie behind, read or skipped. */
    long rowsPassed() {
        return rowsPassed;
    }

    /** Reads at least one row, and only rows that are next to each other. */
    ColumnarFile.Rows read(int mostRows) throws IOException {
        if (rowsPassed == endOfRange) {
            RowRanges.Range range = ranges.next();
            rowsPassed = range.from;
            endOfRange = range.to + 1;
        }
        int size = (int) Math.min(mostRows, endOfRange - rowsPassed);
        for (FlatColumn column : flat) {
            if (column != null) {
                column.skipTo(rowsPassed);
                size = Math.min(size, column.available());
            }
        }
        ColumnarFile.Rows records =
                others == null ? new ColumnarFile.Rows(new ColumnBuilder[0], size) : others.read(size);
        ColumnBuilder[] fields = new ColumnBuilder[flat.length];
        for (int i = 0, other = 0; i < fields.length; i++) {
            FlatColumn column = flat[i];
            fields[i] = column == null ? records.fields()[other++] : column.read(records.size());
        }
        rowsPassed += records.size();
        return new ColumnarFile.Rows(fields, records.size());
    }
}
