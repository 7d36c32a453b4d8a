package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Decimals as their unscaled number: in two's complement, or in a mainframe's packed digits. */
public final class Decimals {
    /** The most that either engine takes. */
    static final int MAX_PRECISION = 38;

    private static final int MAX_BITS = 127;
    private static final int DIGITS_OF_A_LONG = 18;
    private static final int PLUS = 0xc;
    private static final int MINUS = 0xd;
    private static final int OTHER_MINUS = 0xb;

    /** How the number is laid out. */
    public enum Layout {
        BIG,
        LITTLE,
        PACKED
    }

    private Decimals() {}

    public static void checkType(String function, long precision, long scale) {
        if (precision < 1 || precision > MAX_PRECISION || scale < 0 || scale > precision) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(function + ": there is no DECIMAL(" + precision + ", " + scale
                    + "); the precision must be 1 to " + MAX_PRECISION + ", and the scale 0 to the precision");
        }
    }

    @SqlFunction(
            signature = "bytea_to_decimal(b, precision, scale [, layout = big] [, stored_scale])",
            means =
                    "An unscaled number as a decimal, which it must fit. It is in two's complement, as Debezium and Avro write it, or in packed digits (COMP-3). The precision and the scale are literals. If the number has another scale, which may be a column, give it as stored_scale: the value is never rounded.",
            example = {"\\xcfc7", "7", "2"},
            gives = "-123.45")
    public static @Nullable BigDecimal toDecimal(
            byte[] bytes, int precision, int scale, Layout layout, @Nullable Integer storedScale, ErrorMode errorMode) {
        if (storedScale == null) {
            return read(bytes, precision, scale, layout, errorMode);
        }
        BigDecimal unscaled = read(bytes, MAX_PRECISION, 0, layout, errorMode);
        return unscaled == null
                ? null
                : fit(
                        "bytea_to_decimal",
                        new BigDecimal(unscaled.unscaledValue(), storedScale),
                        precision,
                        scale,
                        errorMode);
    }

    /** Returns the value at the type's scale, or null if the type cannot hold it exactly. */
    public static @Nullable BigDecimal fit(BigDecimal value, int precision, int scale) {
        if (value.signum() == 0) {
            return BigDecimal.valueOf(0, scale);
        }
        BigDecimal digits = value.scale() > scale ? value.stripTrailingZeros() : value;
        return digits.scale() <= scale && (long) digits.precision() - digits.scale() <= precision - scale
                ? digits.setScale(scale)
                : null;
    }

    private static @Nullable BigDecimal fit(
            String function, BigDecimal value, int precision, int scale, ErrorMode errorMode) {
        BigDecimal exact = fit(value, precision, scale);
        return exact != null
                ? exact
                : errorMode.fail(() ->
                        SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(function + ": " + value + " does not fit DECIMAL("
                                + precision + ", " + scale + "), and is never rounded; give more digits"));
    }

    private static @Nullable BigDecimal read(
            byte[] bytes, int precision, int scale, Layout layout, ErrorMode errorMode) {
        if (bytes.length == 0) {
            return errorMode.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_to_decimal: the value is empty, and a decimal has at least 1 byte"));
        }
        if (layout == Layout.PACKED) {
            return unpack(bytes, precision, scale, errorMode);
        }
        BigInteger unscaled = new BigInteger(layout == Layout.BIG ? bytes : ByteStrings.reverse(bytes));
        if (unscaled.bitLength() <= MAX_BITS) {
            BigDecimal value = new BigDecimal(unscaled, scale);
            if (value.precision() <= precision) {
                return value;
            }
        }
        return errorMode.fail(() -> overflow(precision, scale));
    }

    private static @Nullable BigDecimal unpack(byte[] bytes, int precision, int scale, ErrorMode errorMode) {
        int sign = bytes[bytes.length - 1] & 0xf;
        if (sign <= 9) {
            return errorMode.fail(() -> invalidPacked("the last nibble is no sign (a to f)", bytes, bytes.length - 1));
        }
        // The digits of two longs, and the two above them.
        long[] groups = new long[3];
        int significant = 0;
        for (long nibble = 0, count = 2L * bytes.length - 1; nibble < count; nibble++) {
            int at = (int) (nibble / 2);
            int digit = bytes[at] >> (nibble % 2 == 0 ? 4 : 0) & 0xf;
            if (digit > 9) {
                return errorMode.fail(() -> invalidPacked("a nibble is no digit", bytes, at));
            }
            if (significant > 0 || digit > 0) {
                if (++significant > precision || count - nibble > MAX_PRECISION) {
                    return errorMode.fail(() -> overflow(precision, scale));
                }
                int group = (int) (count - 1 - nibble) / DIGITS_OF_A_LONG;
                groups[group] = 10 * groups[group] + digit;
            }
        }
        BigDecimal value = BigDecimal.valueOf(groups[0], scale);
        for (int group = 1; group * DIGITS_OF_A_LONG < significant; group++) {
            value = value.add(BigDecimal.valueOf(groups[group], scale - group * DIGITS_OF_A_LONG));
        }
        return sign == MINUS || sign == OTHER_MINUS ? value.negate() : value;
    }

    private static ByteaException invalidPacked(String cause, byte[] bytes, int at) {
        return SqlState.INVALID_PARAMETER_VALUE.error("bytea_to_decimal: invalid packed decimal: " + cause, bytes, at);
    }

    private static ByteaException overflow(int precision, int scale) {
        return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("bytea_to_decimal: numeric field overflow: the value has over "
                + precision + " digits, so it does not fit DECIMAL(" + precision + ", " + scale
                + "); check the precision and the layout");
    }

    @SqlFunction(
            signature = "bytea_from_decimal(d [, layout = big] [, scale])",
            means =
                    "A decimal's unscaled number, in the fewest bytes: at the scale of its type, or at the given one if that loses no digit.",
            example = {"-123.45", "packed"},
            gives = "\\x12345d")
    public static byte[] fromDecimal(BigDecimal value, Layout layout, @Nullable Integer scale) {
        if (scale != null) {
            checkType("bytea_from_decimal", MAX_PRECISION, scale);
        }
        BigInteger unscaled = (scale == null
                        ? value.setScale(Math.max(0, value.scale()))
                        : requireNonNull(fit("bytea_from_decimal", value, MAX_PRECISION, scale, ErrorMode.RAISE)))
                .unscaledValue();
        return switch (layout) {
            case BIG -> unscaled.toByteArray();
            case LITTLE -> ByteStrings.reverse(unscaled.toByteArray());
            case PACKED -> pack(unscaled);
        };
    }

    private static byte[] pack(BigInteger value) {
        byte[] digits = value.abs().toString().getBytes(US_ASCII);
        byte[] packed = new byte[digits.length / 2 + 1];
        packed[packed.length - 1] = (byte) (value.signum() < 0 ? MINUS : PLUS);
        for (int i = 0, nibble = 2 * packed.length - 1 - digits.length; i < digits.length; i++, nibble++) {
            packed[nibble / 2] |= (byte) (digits[i] - '0' << (nibble % 2 == 0 ? 4 : 0));
        }
        return packed;
    }
}
