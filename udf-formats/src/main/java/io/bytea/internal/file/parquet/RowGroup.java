package io.bytea.internal.file.parquet;

import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.columnar.ColumnarFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The requested fields of one row group, each read in the fastest way that suits it. */
final class RowGroup {
    /** Null where a field is read through records. */
    private final @Nullable FlatColumn[] flat;

    private final @Nullable RecordColumns others;

    RowGroup(ParquetFileReader reader, int index, MessageType requested) throws IOException {
        PageReadStore pages = reader.readRowGroup(index);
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

    ColumnarFile.Rows read(int mostRows) throws IOException {
        int size = mostRows;
        for (FlatColumn column : flat) {
            size = column == null ? size : Math.min(size, column.available());
        }
        ColumnarFile.Rows records =
                others == null ? new ColumnarFile.Rows(new ColumnBuilder[0], size) : others.read(size);
        ColumnBuilder[] fields = new ColumnBuilder[flat.length];
        for (int i = 0, other = 0; i < fields.length; i++) {
            FlatColumn column = flat[i];
            fields[i] = column == null ? records.fields()[other++] : column.read(records.size());
        }
        return new ColumnarFile.Rows(fields, records.size());
    }
}
