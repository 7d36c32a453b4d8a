package io.bytea.flink.internal.message;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.ValueMapper;
import io.bytea.internal.file.message.CsvNulls;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.table.data.RowData;
import org.jspecify.annotations.Nullable;

/** Hands each row to the wrapped format, with text in place of its bytes. */
final class MessageSerializer implements SerializationSchema<RowData> {
    private static final long serialVersionUID = 1L;

    private final SerializationSchema<RowData> wrapped;
    private final MessageColumns columns;
    private transient ValueMapper.@Nullable Converter toText;
    private transient @Nullable CsvNulls nulls;

    MessageSerializer(SerializationSchema<RowData> wrapped, MessageColumns columns) {
        this.wrapped = wrapped;
        this.columns = columns;
    }

    @Override
    public void open(InitializationContext context) throws Exception {
        wrapped.open(context);
        toText = columns.writer();
        nulls = columns.csvNulls();
    }

    @Override
    public byte[] serialize(RowData row) {
        byte[] message = wrapped.serialize((RowData) requireNonNull(toText).convert(row));
        return nulls == null ? message : nulls.unmark(message);
    }
}
