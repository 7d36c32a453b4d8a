package io.bytea.internal.file.postgres;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column's values in PostgreSQL's binary form, which has lengths and no types. */
final class BinaryValues {
    private static final int ARRAY_HEADER = 3 * Integer.BYTES;

    private final Column column;
    private final SqlType type;
    private final @Nullable BinaryValues elements;
    private @Nullable StringType stringType;

    BinaryValues(Column column) {
        this.column = column;
        type = column.type();
        elements = type.is(Kind.ARRAY) ? new BinaryValues(column.part(0)) : null;
        stringType = StringType.declared(column);
    }

    /** A value that does not fit shows that the column is declared wrongly, and so is not an error in one row. */
    boolean fits(Text value) {
        int width = value.length();
        return switch (type.kind()) {
            case BOOLEAN -> width == 1;
            case TINYINT, SMALLINT -> width == Short.BYTES;
            case INT -> width == Integer.BYTES || width == Short.BYTES;
            case BIGINT -> width == Long.BYTES || width == Integer.BYTES || width == Short.BYTES;
            case FLOAT, DATE -> width == Integer.BYTES;
            case DOUBLE, TIME, TIMESTAMP, TIMESTAMP_LTZ -> width == Long.BYTES;
            case DECIMAL -> Numerics.isOne(value);
            case ARRAY -> {
                List<@Nullable Text> items = items(value);
                yield items != null
                        && items.stream()
                                .allMatch(item ->
                                        item == null || requireNonNull(elements).fits(item));
            }
            case STRING -> {
                stringType = stringType == null ? StringType.guess(value) : stringType;
                yield stringType.takes(value);
            }
            default -> column.format() != BytesFormat.UINT256 || Numerics.isOne(value);
        };
    }

    /** Null unless the column's type was guessed among several of one width. */
    @Nullable
    String warning() {
        if (column.nativeType() != null || (stringType != StringType.UUID && stringType != StringType.TIME)) {
            return null;
        }
        return "column " + Excerpt.of(column.name()) + " is read as "
                + (stringType == StringType.UUID
                        ? "uuid, which has the width of interval"
                        : "time, which has the width of money")
                + "; say which it is with the option column." + column.name() + ".type";
    }

    /** Takes a value that fits. */
    void read(Text value, ColumnBuilder builder, int row) {
        switch (type.kind()) {
            case BOOLEAN -> ((LongBuilder) builder).set(row, Words.bigEndian(value) == 0 ? 0 : 1);
            case TINYINT -> builder.setBoxed(row, NumberFit.integer(type, Words.bigEndian(value)));
            case SMALLINT, INT, BIGINT -> ((LongBuilder) builder).set(row, Words.bigEndian(value));
            case FLOAT -> ((DoubleBuilder) builder).set(row, Float.intBitsToFloat((int) Words.bigEndian(value)));
            case DOUBLE -> ((DoubleBuilder) builder).set(row, Double.longBitsToDouble(Words.bigEndian(value)));
            case DECIMAL -> Numerics.read(value, builder, row);
            case DATE ->
                ((LongBuilder) builder)
                        .set(row, Microseconds.EPOCH_DAY + finite(value, Integer.MAX_VALUE - Microseconds.EPOCH_DAY));
            case TIME -> ((LongBuilder) builder).set(row, 1000 * finite(value, Long.MAX_VALUE / 1000));
            case TIMESTAMP, TIMESTAMP_LTZ -> {
                long micros = finite(value, Long.MAX_VALUE - 1_000_000 * Microseconds.EPOCH_SECOND);
                long second = Microseconds.EPOCH_SECOND + Math.floorDiv(micros, 1_000_000);
                ((TimestampBuilder) builder).set(row, second, 1000 * Math.floorMod(micros, 1_000_000));
                ((TimestampBuilder) builder).round(row);
            }
            case STRING ->
                ((BytesBuilder) builder).setCopy(row, requireNonNull(stringType).text(value));
            case ARRAY -> builder.setBoxed(row, array(value));
            default ->
                ((BytesBuilder) builder)
                        .set(
                                row,
                                column.format() == BytesFormat.UINT256
                                        ? column.fromText(Text.of(Numerics.text(value)))
                                        : column.fromBytes(value.copy()));
        }
    }

    private long finite(Text value, long bound) {
        long number = Words.bigEndian(value);
        if (number >= bound || number <= -bound) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("the value is infinity, or out of range for type " + type);
        }
        return number;
    }

    private @Nullable Object[] array(Text value) {
        if (Words.bigEndian(new Text(value.array(), value.from(), value.from() + Integer.BYTES)) > 1) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("the array has more than one dimension");
        }
        if (value.length() > ARRAY_HEADER
                && ByteBuffer.wrap(value.array()).getInt(value.from() + ARRAY_HEADER + Integer.BYTES) != 1) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the array's indexes do not start at 1, and the engines keep no bounds; export ARRAY(SELECT unnest(a)) instead");
        }
        ColumnBuilder one = ColumnBuilder.of(type.part(0), 1);
        List<@Nullable Object> values = new ArrayList<>();
        for (Text item : requireNonNull(items(value))) {
            if (item != null) {
                requireNonNull(elements).read(item, one, 0);
            }
            values.add(item == null ? null : one.getBoxed(0));
        }
        return values.toArray();
    }

    /** Null if the value is no array. An array names its elements' type, so that needs no guess. */
    private @Nullable List<@Nullable Text> items(Text value) {
        ByteBuffer in = ByteBuffer.wrap(value.array(), value.from(), value.length());
        long dimensions = value.length() < ARRAY_HEADER ? -1 : in.getInt();
        if (dimensions < 0 || ARRAY_HEADER + 2 * Integer.BYTES * dimensions > value.length()) {
            return null;
        }
        int oid = in.getInt(value.from() + 2 * Integer.BYTES);
        requireNonNull(elements).stringType = Stream.of(StringType.values())
                .filter(known -> known.oid == oid)
                .findAny()
                .orElse(StringType.TEXT);
        in.position(value.from() + ARRAY_HEADER + 2 * Integer.BYTES * (int) dimensions);
        List<@Nullable Text> items = new ArrayList<>();
        while (in.remaining() >= Integer.BYTES) {
            int length = in.getInt();
            if (length < -1 || length > in.remaining()) {
                return null;
            }
            items.add(length < 0 ? null : new Text(value.array(), in.position(), in.position() + length));
            in.position(in.position() + Math.max(length, 0));
        }
        boolean counted =
                dimensions > 1 || items.size() == (dimensions == 0 ? 0 : in.getInt(value.from() + ARRAY_HEADER));
        return counted && !in.hasRemaining() ? items : null;
    }
}
