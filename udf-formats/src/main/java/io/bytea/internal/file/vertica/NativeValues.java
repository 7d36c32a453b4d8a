package io.bytea.internal.file.vertica;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.Column.NativeType;
import io.bytea.internal.file.plan.Column.NativeType.Name;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.scalar.Microseconds;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.file.scalar.ScalarText;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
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

    private static final SqlType TIME = SqlType.of(Kind.TIME);
    private static final int MAX_NUMERIC_WIDTH = numericWidth(1024);

    private NativeValues() {}

    static int numericWidth(int precision) {
        return (precision / 19 + 1) * Long.BYTES;
    }

    static Function<Text, Object> decoder(Column column, int width) {
        NativeType given = column.nativeType();
        // A string of a fixed width is a CHAR with no need to say so.
        if (given == null || given.name() == Name.CHAR) {
            checkWidth(fits(column.type(), width), column, column.type().toString(), width);
            return byDeclaredType(column, width);
        }
        int wanted = given.name() == Name.NUMERIC ? numericWidth(given.precision()) : Long.BYTES;
        checkWidth(width == wanted && width <= MAX_NUMERIC_WIDTH, column, Choices.nameOf(given.name()), width);
        return byGivenType(column.type(), given);
    }

    private static boolean fits(SqlType type, int width) {
        return switch (type.kind()) {
            case STRING, BINARY, FIXED_BINARY -> true;
            case BOOLEAN -> width == 1;
            case TINYINT, SMALLINT, INT, BIGINT -> width == 1 || width == 2 || width == 4 || width == 8;
            case DECIMAL -> width % Long.BYTES == 0 && width <= MAX_NUMERIC_WIDTH;
            default -> width == Long.BYTES && !type.isNested();
        };
    }

    private static void checkWidth(boolean fits, Column column, String declared, int width) {
        if (!fits) {
            throw LoadOptions.invalid("column " + Excerpt.of(column.name()) + " is declared " + declared
                    + ", which cannot have the file's "
                    + (width < 0 ? "variable width" : "width of " + width + " bytes")
                    + "; NATIVE columns match by position");
        }
    }

    private static Function<Text, Object> byGivenType(SqlType type, NativeType given) {
        if (type.is(Kind.DECIMAL)) {
            return value -> NumberFit.decimal(type, numeric(value, given.scale()));
        }
        Function<Text, String> text = switch (given.name()) {
            case NUMERIC -> value -> numeric(value, given.scale()).toPlainString();
            case TIME -> value -> ScalarText.clock(1000 * within(TIME, integer(value), 0, MICROS_A_DAY));
            case TIMETZ -> value -> timeWithZone(integer(value));
            case INTERVAL -> value -> interval(integer(value));
            default -> throw new IllegalArgumentException(given.toString());
        };
        return value -> text.apply(value).getBytes(US_ASCII);
    }

    private static Function<Text, Object> byDeclaredType(Column column, int width) {
        SqlType type = column.type();
        return switch (type.kind()) {
            case BINARY, FIXED_BINARY -> value -> column.fromBytes(value.copy());
            case STRING -> value -> string(value, width > 0);
            case BOOLEAN -> value -> within(type, integer(value), 0, 1) == 1;
            case DECIMAL -> value -> NumberFit.decimal(type, numeric(value, type.scale()));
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

    private static long within(SqlType type, long value, long lowest, long highest) {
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
        return requireNonNull(Charsets.toUtf8(new Text(value.array(), value.from(), to), UTF_8, ErrorMode.RAISE));
    }

    /** The 64-bit words come most significant first, and each is little-endian. */
    private static BigDecimal numeric(Text value, int scale) {
        byte[] bigEndian = new byte[value.length()];
        for (int i = 0; i < bigEndian.length; i++) {
            bigEndian[i] = value.array()[value.from() + (i ^ 7)];
        }
        return new BigDecimal(new BigInteger(bigEndian), scale);
    }

    private static String interval(long micros) {
        long days = Math.abs(micros / MICROS_A_DAY);
        return (micros < 0 ? "-" : "")
                + (days == 0 ? "" : days + " ")
                + ScalarText.clock(1000 * Math.abs(micros % MICROS_A_DAY));
    }

    /** The upper 40 bits are the microseconds in UTC, and the lower 24 are a day less the offset, in seconds. */
    private static String timeWithZone(long value) {
        int offset = (int) within(TIME, SECONDS_A_DAY - (value & 0xffffff), -18 * 3600, 18 * 3600);
        String zone = offset == 0 ? "+00" : ZoneOffset.ofTotalSeconds(offset).getId();
        return ScalarText.clock(1000 * Math.floorMod((value >> 24) + offset * 1_000_000L, MICROS_A_DAY))
                + (offset % 3600 == 0 ? zone.substring(0, 3) : zone);
    }
}
