package io.bytea.internal.file.parquet;

import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.columnar.ColumnarFile;
import io.bytea.internal.type.SqlType.Field;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.jspecify.annotations.Nullable;

/** Some fields of a row group, read through the library's records. Any field can be, but only this slowly. */
final class RecordColumns {
    private final RecordReader<@Nullable Object[]> records;
    private final List<Field> fields;

    RecordColumns(MessageColumnIO columns, PageReadStore pages) {
        records = columns.getRecordReader(pages, new ParquetRecords(columns.getType()));
        fields = ParquetTypes.ofStruct(columns.getType()).type().fields();
    }

    /** Reads at least one row. */
    ColumnarFile.Rows read(int mostRows) {
        ColumnBuilder[] columns = new ColumnBuilder[fields.size()];
        Arrays.setAll(columns, i -> ColumnBuilder.of(fields.get(i).type(), mostRows));
        int size = 0;
        for (long bytes = 0; size < mostRows && bytes < Batch.MOST_BYTES; size++) {
            @Nullable Object[] values = records.read();
            for (int i = 0; i < columns.length; i++) {
                columns[i].setBoxed(size, values[i]);
            }
            bytes += weight(values);
        }
        return new ColumnarFile.Rows(columns, size);
    }

    private static long weight(@Nullable Object value) {
        long bytes = 16;
        if (value instanceof Object[] parts) {
            for (Object part : parts) {
                bytes += weight(part);
            }
        }
        return bytes + (value instanceof byte[] array ? array.length : 0);
    }
}
