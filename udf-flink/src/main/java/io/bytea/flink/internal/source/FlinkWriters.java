package io.bytea.flink.internal.source;

import static java.util.stream.Collectors.toMap;

import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.load.Export;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.type.SqlType.Kind;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;
import org.jspecify.annotations.Nullable;

/** Gives each of Flink's part files to an {@link Export}. Names, folders and the commit are Flink's. */
final class FlinkWriters implements BulkWriter.Factory<RowData> {
    private static final long serialVersionUID = 1L;
    private final LoadPlan plan;
    private final List<LogicalType> types;
    private final List<RowData.FieldGetter> getters;

    FlinkWriters(Map<String, String> options, RowType row, ZoneId zone) {
        Map<String, Integer> chars = row.getFields().stream()
                .filter(field -> field.getType().is(LogicalTypeRoot.CHAR))
                .collect(toMap(RowType.RowField::getName, field -> LogicalTypeChecks.getLength(field.getType())));
        plan = Export.plan(Export.withCharLengths(options, chars), FlinkColumns.fields(row), zone);
        types = List.copyOf(row.getChildren());
        getters = IntStream.range(0, types.size())
                .mapToObj(i -> RowData.createFieldGetter(types.get(i).copy(true), i))
                .toList();
    }

    @Override
    public BulkWriter<RowData> create(FSDataOutputStream file) throws IOException {
        Export export = new Export(plan, file);
        return new BulkWriter<>() {
            @Override
            public void addElement(RowData row) throws IOException {
                for (int i = 0; i < types.size(); i++) {
                    set(export.columns()[i], types.get(i), getters.get(i).getFieldOrNull(row));
                }
                export.writeRow();
            }

            /** A part file is of use only once it is finished. */
            @Override
            public void flush() {}

            @Override
            public void finish() throws IOException {
                export.finish();
            }
        };
    }

    private static void set(ColumnBuilder target, LogicalType type, @Nullable Object value) {
        if (value instanceof StringData string) {
            ((BytesBuilder) target).set(0, string.toBytes());
        } else if (value instanceof DecimalData decimal) {
            if (target instanceof LongBuilder longs
                    && decimal.scale() == target.type().scale()) {
                longs.set(0, decimal.toUnscaledLong());
            } else {
                target.setBoxed(0, NumberFit.decimal(target.type(), decimal.toBigDecimal()));
            }
        } else if (value instanceof TimestampData time) {
            ((TimestampBuilder) target).set(0, time.toInstant());
        } else if (value instanceof Integer number) {
            ((LongBuilder) target).set(0, target.type().kind() == Kind.TIME ? 1_000_000L * number : number);
        } else if (value instanceof ArrayData array) {
            ColumnBuilder element = ColumnBuilder.of(target.type().part(0), 1);
            target.setBoxed(0, items(array, type.getChildren().get(0), element));
        } else {
            target.setBoxed(0, value);
        }
    }

    private static @Nullable Object[] items(ArrayData array, LogicalType type, ColumnBuilder element) {
        ArrayData.ElementGetter getter = ArrayData.createElementGetter(type.copy(true));
        @Nullable Object[] items = new Object[array.size()];
        for (int i = 0; i < items.length; i++) {
            set(element, type, getter.getElementOrNull(array, i));
            items[i] = element.getBoxed(0);
        }
        return items;
    }
}
