package io.bytea.internal.file.vertica;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.RecordWriter;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.Column.NativeType;
import io.bytea.internal.file.plan.Column.NativeType.Name;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.file.scalar.TextValues;
import io.bytea.internal.file.scalar.ValueTexts;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes Vertica's NATIVE format. Integers and floats take eight bytes, as Vertica's own do. */
public final class NativeWriter implements RecordWriter {
    private static final Pattern WITH_ZONE = Pattern.compile("([^+-]*)([+-][\\d:]+)");
    private static final Pattern INTERVAL = Pattern.compile("(-)?(?:(\\d{1,8}) )?(.*)");

    private final List<Column> columns;
    private final int[] widths;
    private final byte[] nulls;
    private int rowStart;

    public NativeWriter(LoadPlan plan) {
        columns = plan.columns();
        widths = columns.stream().mapToInt(NativeWriter::width).toArray();
        nulls = new byte[(widths.length + 7) / 8];
    }

    private static int width(Column column) {
        NativeType given = column.nativeType();
        if (given != null) {
            return switch (given.name()) {
                case CHAR -> given.precision();
                case NUMERIC -> NativeValues.numericWidth(given.precision());
                default -> Long.BYTES;
            };
        }
        return switch (column.type().kind()) {
            case BOOLEAN -> 1;
            case DECIMAL -> NativeValues.numericWidth(column.type().size());
            case STRING, BINARY -> NativeRows.VARIABLE;
            case FIXED_BINARY -> column.format() == null ? column.type().size() : NativeRows.VARIABLE;
            default -> Long.BYTES;
        };
    }

    private static Output put(Output out, long number, int width) {
        return out.putNumber(number, width, ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void startFile(Output out) {
        put(out.put(NativeRows.SIGNATURE), 5 + 4L * widths.length, Integer.BYTES);
        // The version and a filler.
        put(out, 1, Short.BYTES).put(0);
        put(out, widths.length, Short.BYTES);
        IntStream.of(widths).forEach(width -> put(out, width, Integer.BYTES));
    }

    @Override
    public void startRow(Output out) {
        rowStart = out.size();
        Arrays.fill(nulls, (byte) 0);
        put(out, 0, Integer.BYTES).put(nulls);
    }

    @Override
    public void endRow(Output out) {
        out.setNumber(
                rowStart, out.size() - rowStart - Integer.BYTES - nulls.length, Integer.BYTES, ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < nulls.length; i++) {
            out.setNumber(rowStart + Integer.BYTES + i, nulls[i], 1, ByteOrder.LITTLE_ENDIAN);
        }
    }

    @Override
    public void writeValue(int index, ColumnBuilder values, int row, Output out) {
        Column column = columns.get(index);
        int width = widths[index];
        NativeType given = column.nativeType();
        if (values.isNull(row)) {
            nulls[index / 8] |= (byte) (0x80 >> index % 8);
        } else if (column.type().is(Kind.DECIMAL) || (given != null && given.name() == Name.NUMERIC)) {
            SqlType type = given == null ? column.type() : SqlType.decimal(given.precision(), given.scale());
            numeric(requireNonNull(values.getBoxed(row)), type, out);
        } else if (given != null && given.name() != Name.CHAR) {
            put(out, clock(given.name(), ((BytesBuilder) values).get(row).toString()), width);
        } else if (values instanceof BytesBuilder bytes) {
            boolean isText = column.type().isText();
            bytes(isText ? ValueTexts.utf8(bytes.get(row)) : Text.of(column.toStored(bytes.getArray(row))), width, out);
        } else {
            put(out, number(values, row), width);
        }
    }

    private static long number(ColumnBuilder values, int row) {
        return switch (values.type().kind()) {
            case FLOAT, DOUBLE -> Double.doubleToLongBits(((DoubleBuilder) values).get(row));
            case DATE -> ((LongBuilder) values).get(row) - Microseconds.EPOCH_DAY;
            case TIME -> Microseconds.ofNanos(((LongBuilder) values).get(row));
            case TIMESTAMP, TIMESTAMP_LTZ -> Microseconds.sinceEpoch(((TimestampBuilder) values).get(row));
            default -> ((LongBuilder) values).get(row);
        };
    }

    /** Only a CHAR can be shorter than its width. */
    private static void bytes(Text value, int width, Output out) {
        if (width == NativeRows.VARIABLE) {
            put(out, value.length(), Integer.BYTES).put(value);
        } else if (value.length() <= width) {
            out.put(value).putAscii(" ".repeat(width - value.length()));
        } else {
            throw Casts.tooLong(value.length(), "char(" + width + ")");
        }
    }

    private static void numeric(Object value, SqlType type, Output out) {
        Object exact = value instanceof byte[] text
                ? TextValues.decimal(type, Text.of(text))
                : NumberFit.decimal(type, (BigDecimal) value);
        BigInteger unscaled = ((BigDecimal) exact).unscaledValue();
        for (int word = NativeValues.numericWidth(type.size()) / Long.BYTES - 1; word >= 0; word--) {
            put(out, unscaled.shiftRight(Long.SIZE * word).longValue(), Long.BYTES);
        }
    }

    private static long clock(Name type, String text) {
        if (type == Name.TIME) {
            return Microseconds.ofClock(text);
        }
        Matcher parts = (type == Name.INTERVAL ? INTERVAL : WITH_ZONE).matcher(text);
        if (!parts.matches()) {
            throw invalid(type, text);
        }
        if (type == Name.INTERVAL) {
            long micros = Long.parseLong(Objects.toString(parts.group(2), "0")) * Microseconds.A_DAY
                    + Microseconds.ofClock(parts.group(3));
            return parts.group(1) == null ? micros : -micros;
        }
        try {
            int offset = ZoneOffset.of(parts.group(2)).getTotalSeconds();
            return Math.floorMod(Microseconds.ofClock(parts.group(1)) - offset * 1_000_000L, Microseconds.A_DAY) << 24
                    | (86_400 - offset);
        } catch (DateTimeException noOffset) {
            throw invalid(type, text);
        }
    }

    private static ByteaException invalid(Name type, String text) {
        return SqlState.INVALID_TEXT_REPRESENTATION.error(
                "invalid input syntax for type " + Choices.nameOf(type) + ": " + Excerpt.of(text));
    }
}
