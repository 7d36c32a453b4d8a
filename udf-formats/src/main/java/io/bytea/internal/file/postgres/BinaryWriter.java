package io.bytea.internal.file.postgres;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.ObjectBuilder;
import io.bytea.internal.file.batch.RecordWriter;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes {@code COPY … (FORMAT binary)}. */
public final class BinaryWriter implements RecordWriter {
    private static final Map<Kind, Integer> OIDS = Map.ofEntries(
            Map.entry(Kind.BOOLEAN, 16),
            Map.entry(Kind.BINARY, 17),
            Map.entry(Kind.FIXED_BINARY, 17),
            Map.entry(Kind.BIGINT, 20),
            Map.entry(Kind.TINYINT, 21),
            Map.entry(Kind.SMALLINT, 21),
            Map.entry(Kind.INT, 23),
            Map.entry(Kind.FLOAT, 700),
            Map.entry(Kind.DOUBLE, 701),
            Map.entry(Kind.DATE, 1082),
            Map.entry(Kind.TIME, 1083),
            Map.entry(Kind.TIMESTAMP, 1114),
            Map.entry(Kind.TIMESTAMP_LTZ, 1184),
            Map.entry(Kind.DECIMAL, 1700));

    private final List<Column> columns;
    private final boolean[] hasHadValue;

    public BinaryWriter(LoadPlan plan) {
        columns = plan.columns();
        hasHadValue = new boolean[columns.size()];
    }

    private static Output put(Output out, long number, int width) {
        return out.putNumber(number, width, ByteOrder.BIG_ENDIAN);
    }

    @Override
    public void startFile(Output out) {
        // No flags, and no extension of the header.
        put(out.put(BinaryRows.SIGNATURE), 0, 2 * Integer.BYTES);
    }

    @Override
    public void startRow(Output out) {
        put(out, columns.size(), Short.BYTES);
    }

    @Override
    public void writeValue(int index, ColumnBuilder values, int row, Output out) {
        Column column = columns.get(index);
        if (!hasHadValue[index] && !values.isNull(row)) {
            hasHadValue[index] = true;
            if (column.type().isText()
                    && column.nativeType() == null
                    && StringType.guess(((BytesBuilder) values).get(row)) == StringType.JSONB) {
                throw LoadOptions.invalid("the column's first value would be read as jsonb; set the option column."
                        + column.name() + ".type to text");
            }
        }
        field(column, values, row, out);
    }

    @Override
    public void endFile(Output out) {
        put(out, -1, Short.BYTES);
    }

    private static void field(Column column, ColumnBuilder values, int row, Output out) {
        int mark = put(out, -1, Integer.BYTES).size();
        if (!values.isNull(row)) {
            value(column, values, row, out);
            out.setNumber(mark - Integer.BYTES, out.size() - mark, Integer.BYTES, ByteOrder.BIG_ENDIAN);
        }
    }

    private static void value(Column column, ColumnBuilder values, int row, Output out) {
        long number = values instanceof LongBuilder longs ? longs.get(row) : 0;
        switch (column.type().kind()) {
            case BOOLEAN -> put(out, number, 1);
            case TINYINT, SMALLINT -> put(out, number, Short.BYTES);
            case INT -> put(out, number, Integer.BYTES);
            case BIGINT -> put(out, number, Long.BYTES);
            case FLOAT -> put(out, Float.floatToIntBits((float) ((DoubleBuilder) values).get(row)), Integer.BYTES);
            case DOUBLE -> put(out, Double.doubleToLongBits(((DoubleBuilder) values).get(row)), Long.BYTES);
            case DECIMAL -> Numerics.write((BigDecimal) requireNonNull(values.getBoxed(row)), out);
            case DATE ->
                put(out, (Integer) NumberFit.integer(SqlType.INT, number - Microseconds.EPOCH_DAY), Integer.BYTES);
            case TIME -> put(out, Microseconds.ofNanos(number), Long.BYTES);
            case TIMESTAMP, TIMESTAMP_LTZ ->
                put(out, Microseconds.sinceEpoch(((TimestampBuilder) values).get(row)), Long.BYTES);
            case STRING -> stringType(column).write(((BytesBuilder) values).get(row), out);
            case ARRAY -> array(column.part(0), (Object[]) ((ObjectBuilder) values).get(row), out);
            default -> {
                byte[] stored = column.toStored(((BytesBuilder) values).getArray(row));
                if (column.format() == BytesFormat.UINT256) {
                    Numerics.write(Text.of(stored), out);
                } else {
                    out.put(stored);
                }
            }
        }
    }

    private static StringType stringType(Column column) {
        return Objects.requireNonNullElse(StringType.declared(column), StringType.TEXT);
    }

    private static void array(Column element, @Nullable Object[] items, Output out) {
        put(out, items.length == 0 ? 0 : 1, Integer.BYTES);
        put(out, Arrays.asList(items).contains(null) ? 1 : 0, Integer.BYTES);
        Kind kind = element.format() == BytesFormat.UINT256
                ? Kind.DECIMAL
                : element.type().kind();
        put(out, OIDS.getOrDefault(kind, stringType(element).oid), Integer.BYTES);
        if (items.length > 0) {
            // The length, and the first index.
            put(put(out, items.length, Integer.BYTES), 1, Integer.BYTES);
        }
        ColumnBuilder one = ColumnBuilder.of(element.type(), 1);
        for (Object item : items) {
            one.setBoxed(0, item);
            field(element, one, 0, out);
        }
    }
}
