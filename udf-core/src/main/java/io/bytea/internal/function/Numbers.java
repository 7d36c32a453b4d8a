package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.DIGITS;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Integers of any width up to 4,096 bytes. */
public final class Numbers {
    private static final int MAX_WIDTH = 4096;

    /** Which end holds the most significant byte. */
    public enum Order {
        BIG,
        LITTLE;

        ByteBuffer wrap(byte[] bytes) {
            return ByteBuffer.wrap(bytes).order(this == BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        }

        byte[] arrange(byte[] bytes) {
            return this == BIG ? bytes : ByteStrings.reverse(bytes);
        }
    }

    private Numbers() {}

    @SqlFunction(
            signature = "bytea_to_smallint(b [, order = big])",
            means = "Up to 2 bytes as a SMALLINT. Fewer than 2 are never negative.",
            example = "\\xfffe",
            gives = "-2")
    public static @Nullable Short toSmallint(byte[] bytes, Order order, ErrorMode errorMode) {
        if (bytes.length > Short.BYTES) {
            return errorMode.fail(() -> tooWide("bytea_to_smallint: smallint out of range", bytes, Short.BYTES));
        }
        return (short) toLong(bytes, order);
    }

    @SqlFunction(
            signature = "bytea_to_int(b [, order = big])",
            means = "Up to 4 bytes as an INT. Fewer than 4 are never negative.",
            example = "\\xfffe",
            gives = "65534")
    public static @Nullable Integer toInt(byte[] bytes, Order order, ErrorMode errorMode) {
        if (bytes.length > Integer.BYTES) {
            return errorMode.fail(() -> tooWide("bytea_to_int: integer out of range", bytes, Integer.BYTES));
        }
        return (int) toLong(bytes, order);
    }

    @SqlFunction(
            signature = "bytea_to_bigint(b [, order = big])",
            means = "Up to 8 bytes as a BIGINT. Fewer than 8 are never negative.",
            example = "\\x0100",
            gives = "256")
    public static @Nullable Long toBigint(byte[] bytes, Order order, ErrorMode errorMode) {
        if (bytes.length > Long.BYTES) {
            return errorMode.fail(() -> tooWide("bytea_to_bigint: bigint out of range", bytes, Long.BYTES));
        }
        return toLong(bytes, order);
    }

    /** Takes text, an integer or a decimal. */
    public static Text digitsOf(Object value) {
        if (value instanceof BigDecimal decimal) {
            return Text.of(decimal.stripTrailingZeros().toPlainString());
        }
        return value instanceof Text text ? text : Text.of(value.toString());
    }

    public static int checkedInt(long value) {
        if (value != (int) value) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("integer out of range: " + value + " is not within "
                    + Integer.MIN_VALUE + ".." + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    private static long toLong(byte[] bytes, Order order) {
        long value = 0;
        for (int i = 0; i < bytes.length; i++) {
            value = value << 8 | bytes[order == Order.BIG ? i : bytes.length - 1 - i] & 0xff;
        }
        return value;
    }

    @SqlFunction(
            signature = "bytea_to_unsigned(b [, order = big])",
            returnsText = true,
            means = "Up to 4,096 bytes as the decimal digits of an unsigned number.",
            example = "\\x010000000000000000",
            gives = "18446744073709551616")
    public static byte[] toUnsigned(byte[] bytes, Order order) {
        return toDigits("bytea_to_unsigned", bytes, order, false);
    }

    @SqlFunction(
            signature = "bytea_to_signed(b [, order = big])",
            returnsText = true,
            means = "Up to 4,096 bytes as the decimal digits of a two's complement number.",
            example = {"\\xfeff", "little"},
            gives = "-2")
    public static byte[] toSigned(byte[] bytes, Order order) {
        return toDigits("bytea_to_signed", bytes, order, true);
    }

    private static byte[] toDigits(String function, byte[] bytes, Order order, boolean signed) {
        if (bytes.length > MAX_WIDTH) {
            throw tooWide(function, bytes, MAX_WIDTH);
        }
        byte[] bigEndian = order.arrange(bytes);
        return (signed && bytes.length > 0 ? new BigInteger(bigEndian) : new BigInteger(1, bigEndian))
                .toString()
                .getBytes(US_ASCII);
    }

    private static ByteaException tooWide(String prefix, byte[] bytes, int limit) {
        return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                prefix + ": the value has " + bytes.length + " bytes, and the limit is " + limit);
    }

    @SqlFunction(
            signature = "bytea_from_unsigned(digits, width [, order = big])",
            means = "Text, an integer or a whole decimal as an unsigned number of width bytes.",
            example = {"256", "3"},
            gives = "\\x000100")
    public static byte @Nullable [] fromUnsigned(
            @Accepts(DIGITS) Text digits, int width, Order order, ErrorMode errorMode) {
        return fromDigits("bytea_from_unsigned", digits, width, order, false, errorMode);
    }

    @SqlFunction(
            signature = "bytea_from_signed(digits, width [, order = big])",
            means = "Text, an integer or a whole decimal as a two's complement number of width bytes.",
            example = {"-2", "2"},
            gives = "\\xfffe")
    public static byte @Nullable [] fromSigned(
            @Accepts(DIGITS) Text digits, int width, Order order, ErrorMode errorMode) {
        return fromDigits("bytea_from_signed", digits, width, order, true, errorMode);
    }

    private static byte @Nullable [] fromDigits(
            String function, Text digits, int width, Order order, boolean signed, ErrorMode errorMode) {
        if (width < 0 || width > MAX_WIDTH) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    function + ": width " + width + " is out of range, 0.." + MAX_WIDTH);
        }
        Text number = digits.trim();
        byte[] array = number.array();
        boolean negative = number.length() > 0 && array[number.from()] == '-';
        int first = number.from() + (negative || (number.length() > 0 && array[number.from()] == '+') ? 1 : 0);
        int end = first;
        while (end < number.to() && array[end] >= '0' && array[end] <= '9') {
            end++;
        }
        if (end == first || end < number.to()) {
            int at = end;
            return errorMode.fail(() -> SqlState.INVALID_TEXT_REPRESENTATION.error(
                    function + ": invalid whole number: a decimal digit is expected", digits, at));
        }
        while (first < end - 1 && array[first] == '0') {
            first++;
        }
        // Parsing takes quadratic time, so text that cannot fit is not parsed.
        if (end - first <= 3 * width + 1) {
            BigInteger value = new BigInteger((negative ? "-" : "") + new String(array, first, end - first, US_ASCII));
            if (value.signum() == 0
                    || (signed ? value.bitLength() < 8 * width : !negative && value.bitLength() <= 8 * width)) {
                return order.arrange(atWidth(value, width));
            }
        }
        String range =
                signed ? "-2^" + (8 * width - 1) + " to 2^" + (8 * width - 1) + "-1" : "0 to 2^" + 8 * width + "-1";
        return errorMode.fail(() -> SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(function + ": " + Excerpt.of(number)
                + " is out of range: it does not fit in width " + width + ", which holds " + range));
    }

    static byte[] atWidth(BigInteger value, int width) {
        byte[] shortest = value.toByteArray();
        byte[] bytes = new byte[width];
        Arrays.fill(bytes, (byte) (value.signum() < 0 ? -1 : 0));
        int kept = Math.min(shortest.length, width);
        System.arraycopy(shortest, shortest.length - kept, bytes, width - kept, kept);
        return bytes;
    }
}
