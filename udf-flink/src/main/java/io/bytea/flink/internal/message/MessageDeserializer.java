package io.bytea.flink.internal.message;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.ValueMapper.Converter;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.json.DebeziumSchema;
import io.bytea.internal.file.message.BadMessages;
import io.bytea.internal.file.message.CsvNulls;
import io.bytea.internal.file.message.SingleRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.metrics.Counter;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.util.Collector;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Gives all the rows of a message or none. They are passed on only afterwards, so that no later error counts as the message's. */
final class MessageDeserializer implements DeserializationSchema<RowData> {
    private static final long serialVersionUID = 1L;

    private final DeserializationSchema<RowData> wrapped;
    private final MessageColumns columns;
    private final int metadataCount;
    private final TypeInformation<RowData> produced;
    private transient @Nullable Reader reader;

    MessageDeserializer(
            DeserializationSchema<RowData> wrapped,
            MessageColumns columns,
            int metadataCount,
            TypeInformation<RowData> produced) {
        this.wrapped = wrapped;
        this.columns = columns;
        this.metadataCount = metadataCount;
        this.produced = produced;
    }

    @Override
    public void open(InitializationContext context) throws Exception {
        wrapped.open(context);
        reader = new Reader(context.getMetricGroup().counter("byteaSkippedMessages"));
    }

    @Override
    public void deserialize(byte @Nullable [] message, Collector<RowData> out) throws IOException {
        for (RowData row : requireNonNull(reader).read(message)) {
            out.collect(row);
        }
    }

    @Override
    public @Nullable RowData deserialize(byte @Nullable [] message) throws IOException {
        List<RowData> rows = requireNonNull(reader).read(message);
        if (rows.size() > 1) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "a message has " + rows.size() + " rows, and this connector takes only one from each");
        }
        return rows.isEmpty() ? null : rows.get(0);
    }

    @Override
    public boolean isEndOfStream(RowData row) {
        return false;
    }

    @Override
    public TypeInformation<RowData> getProducedType() {
        return produced;
    }

    /** What one task needs while it runs. */
    private final class Reader {
        private final List<RowData> rows = new ArrayList<>();
        private final Collector<RowData> collector = new ListCollector<>(rows);
        private final DebeziumSchema schema = new DebeziumSchema();
        private final boolean hasSchema = columns.options().hasSchema();
        private final Converter[] converters = columns.readers(schema).toArray(Converter[]::new);
        private final UnchangedValues unchanged = new UnchangedValues(columns);
        private final @Nullable CsvNulls nulls = columns.csvNulls();
        private final SingleRecord single = new SingleRecord(columns.options());
        private final BadMessages errors = new BadMessages(columns.options());
        private final Counter skipped;

        Reader(Counter skipped) {
            this.skipped = skipped;
        }

        /** Kafka's tombstone is null. */
        List<RowData> read(byte @Nullable [] message) throws IOException {
            rows.clear();
            try {
                wrapped.deserialize(nulls == null || message == null ? message : nulls.mark(message), collector);
                if (message != null) {
                    single.check(message);
                }
                if (hasSchema && !rows.isEmpty()) {
                    schema.update(requireNonNull(message));
                }
                unchanged.replace(rows);
                rows.replaceAll(this::convert);
            } catch (IOException | RuntimeException bad) {
                // Flink's formats report a lack of memory as a bad message too.
                if (message == null
                        || ExceptionUtils.findThrowable(bad, VirtualMachineError.class)
                                .isPresent()) {
                    throw bad;
                }
                errors.report(message, bad);
                skipped.inc();
                rows.clear();
            }
            return rows;
        }

        /** The metadata comes last. */
        private RowData convert(RowData read) {
            GenericRowData texts = (GenericRowData) read;
            GenericRowData row = new GenericRowData(read.getRowKind(), converters.length + metadataCount);
            for (int i = 0; i < converters.length; i++) {
                row.setField(
                        i, nulls != null && nulls.isNull(i) ? null : converters[i].convertNullable(texts.getField(i)));
            }
            for (int i = 1; i <= metadataCount; i++) {
                row.setField(row.getArity() - i, texts.getField(texts.getArity() - i));
            }
            return row;
        }
    }
}
