package io.bytea.internal.file.vertica;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.Column.NativeType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.ValueType;
import io.bytea.internal.file.plan.ValueType.Kind;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.file.scalar.ScalarText;
import io.bytea.internal.function.Charsets;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;

/** Decodes the values of a NATIVE file, which has only widths, by the declared types. */
final class NativeValues {
    private static final LocalDate EPOCH = LocalDate.of(2000, 1, 1);
    private static final Instant EPOCH_INSTANT = EPOCH.atStartOfDay().toInstant(ZoneOffset.UTC);
    private static final long SECONDS_A_DAY = 86_400;
    private static final long MICROS_A_DAY = Microseconds.A_DAY;
    /** Both engines can hold any day within this many of the epoch. */
    private static final long MAX_DAYS = 100_000_000;

    private static final int MAX_NUMERIC_WIDTH = numericWidth(1024);

    private NativeValues() {}

    static int numericWidth(int precision) {
        return (precision / 19 + 1) * Long.BYTES;
    }

    static Function<Text, Object> decoder(Column column, int width) {
        ValueType type = column.type();
        // A string of a fixed width is a CHAR with no need to say so.
        NativeType given =
                column.nativeType() == null || column.nativeType().name().equals("char") ? null : column.nativeType();
        boolean numeric = given != null ? given.name().equals("numeric") : type.kind() == Kind.DECIMAL;
        boolean fits = numeric
                ? width % 8 == 0
                        && width <= MAX_NUMERIC_WIDTH
                        && (given == null || width == numericWidth(given.precision()))
                : given != null
                        ? width == 8
                        : switch (type.kind()) {
                            case STRING, BINARY, FIXED_BINARY -> true;
                            case BOOLEAN -> width == 1;
                            case TINYINT, SMALLINT, INT, BIGINT -> width == 1 || width == 2 || width == 4 || width == 8;
                            default -> width == 8 && !type.isNested();
                        };
        if (!fits) {
            throw LoadOptions.invalid("column " + Excerpt.of(column.name()) + " is declared "
                    + (given == null ? type : given.name()) + ", which cannot have the file's "
                    + (width < 0 ? "variable width" : "width of " + width + " bytes")
                    + "; NATIVE columns match by position");
        }
        if (numeric) {
            int scale = given == null ? type.scale() : given.scale();
            return value -> type.kind() == Kind.STRING
                    ? numeric(value, scale).toPlainString().getBytes(US_ASCII)
                    : NumberFit.decimal(type, numeric(value, scale));
        }
        if (given != null) {
            return value -> clockText(given.name(), integer(value)).getBytes(US_ASCII);
        }
        return switch (type.kind()) {
            case BINARY, FIXED_BINARY -> value -> column.fromBytes(value.copy());
            case STRING -> value -> string(value, width > 0);
            case BOOLEAN -> value -> within(type, integer(value), 0, 1) == 1;
            case FLOAT -> value -> NumberFit.single(type, Double.longBitsToDouble(integer(value)));
            case DOUBLE -> value -> Double.longBitsToDouble(integer(value));
            case DATE -> value -> EPOCH.plusDays(within(type, integer(value), -MAX_DAYS, MAX_DAYS));
            case TIME -> value -> Duration.ofNanos(1000 * within(type, integer(value), 0, MICROS_A_DAY - 1));
            case TIMESTAMP, TIMESTAMP_LTZ ->
                value -> EPOCH_INSTANT.plus(
                        within(type, integer(value), -MAX_DAYS * MICROS_A_DAY, MAX_DAYS * MICROS_A_DAY),
                        ChronoUnit.MICROS);
            default -> value -> NumberFit.integer(type, integer(value));
        };
    }

    private static long within(ValueType type, long value, long lowest, long highest) {
        if (value < lowest || value > highest) {
            throw NumberFit.outOfRange(type, value);
        }
        return value;
    }

    private static long integer(Text value) {
        long result = value.array()[value.to() - 1];
        for (int at = value.to() - 2; at >= value.from(); at--) {
            result = result << 8 | value.array()[at] & 0xff;
        }
        return result;
    }

    private static byte[] string(Text value, boolean padded) {
        int to = value.to();
        while (padded && to > value.from() && value.array()[to - 1] == ' ') {
            to--;
        }
        return requireNonNull(Charsets.toUtf8(new Text(value.array(), value.from(), to), UTF_8, OnFault.RAISE));
    }

    /** The 64-bit words come most significant first, and each is little-endian. */
    private static BigDecimal numeric(Text value, int scale) {
        byte[] bigEndian = new byte[value.length()];
        for (int i = 0; i < bigEndian.length; i++) {
            bigEndian[i] = value.array()[value.from() + (i ^ 7)];
        }
        return new BigDecimal(new BigInteger(bigEndian), scale);
    }

    private static String clockText(String type, long value) {
        ValueType time = ValueType.of(Kind.TIME);
        if (type.equals("time")) {
            return ScalarText.clock(1000 * within(time, value, 0, MICROS_A_DAY));
        }
        if (type.equals("interval")) {
            long days = Math.abs(value / MICROS_A_DAY);
            return (value < 0 ? "-" : "")
                    + (days == 0 ? "" : days + " ")
                    + ScalarText.clock(1000 * Math.abs(value % MICROS_A_DAY));
        }
        int offset = (int) within(time, SECONDS_A_DAY - (value & 0xffffff), -18 * 3600, 18 * 3600);
        String zone = offset == 0 ? "+00" : ZoneOffset.ofTotalSeconds(offset).getId();
        return ScalarText.clock(1000 * Math.floorMod((value >> 24) + offset * 1_000_000L, MICROS_A_DAY))
                + (offset % 3600 == 0 ? zone.substring(0, 3) : zone);
    }
}
