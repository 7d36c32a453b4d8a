package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.UINT256;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Whole numbers from 0 to 2^256 - 1. As 32 big-endian bytes they sort, group and join as numbers. */
public final class Uint256 {
    static final int WIDTH = 32;

    private static final String RANGE = "a whole number from 0 to 2^256 - 1";
    /** The first 30 bytes of the examples' results. */
    private static final String ZEROS = "\\x000000000000000000000000000000000000000000000000000000000000";

    private Uint256() {}

    /** Takes bytes, an integer, a decimal, or text that is digits or starts with {@code \x}. */
    public static byte @Nullable [] from(Object value, ErrorMode errorMode) {
        if (value instanceof byte[] bytes) {
            return bytes;
        }
        Text text = Numbers.digitsOf(value);
        return text.startsWith('\\', 'x') ? Casts.fromText(text, errorMode) : fromDigits(text, errorMode);
    }

    /** A numeric with a scale prints a whole number with zeros after its point. */
    public static byte @Nullable [] fromDigits(Text text, ErrorMode errorMode) {
        int end = text.to();
        while (end > text.from() && text.array()[end - 1] == '0') {
            end--;
        }
        boolean hasPoint = end > text.from() && text.array()[end - 1] == '.';
        Text digits = hasPoint ? new Text(text.array(), text.from(), end - 1) : text;
        byte[] bytes = Numbers.fromUnsigned(digits, WIDTH, Numbers.Order.BIG, ErrorMode.GIVE_NULL);
        return bytes != null
                ? bytes
                : errorMode.fail(() -> SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                        "value " + Excerpt.of(text) + " is out of range, or is no uint256: " + RANGE));
    }

    static ByteaException tooLong(String function, byte[] bytes) {
        return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                function + ": a value of " + bytes.length + " bytes is out of range: a uint256 has at most " + WIDTH);
    }

    static ByteaException outOfRange(String function) {
        return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                function + ": the result is out of range: it must be " + RANGE);
    }

    @SqlFunction(
            signature = "uint256(x)",
            means =
                    "Digits, an integer, a whole decimal or up to 32 bytes, as 32 bytes. The functions below take all of these too.",
            example = "1000",
            gives = ZEROS + "03e8")
    public static byte @Nullable [] of(@Accepts(UINT256) byte[] value, ErrorMode errorMode) {
        if (value.length > WIDTH) {
            return errorMode.fail(() -> tooLong("uint256", value));
        }
        byte[] padded = new byte[WIDTH];
        System.arraycopy(value, 0, padded, WIDTH - value.length, value.length);
        return padded;
    }

    private static byte @Nullable [] compute(
            String function, byte[] left, byte[] right, BinaryOperator<BigInteger> operation, ErrorMode errorMode) {
        if (left.length > WIDTH || right.length > WIDTH) {
            return errorMode.fail(() -> tooLong(function, left.length > WIDTH ? left : right));
        }
        BigInteger result = operation.apply(new BigInteger(1, left), new BigInteger(1, right));
        return result.signum() < 0 || result.bitLength() > Byte.SIZE * WIDTH
                ? errorMode.fail(() -> outOfRange(function))
                : Numbers.atWidth(result, WIDTH);
    }

    private static byte @Nullable [] divide(
            String function, byte[] left, byte[] right, BinaryOperator<BigInteger> operation, ErrorMode errorMode) {
        return new BigInteger(1, right).signum() == 0
                ? errorMode.fail(() -> SqlState.DIVISION_BY_ZERO.error(function + ": division by zero"))
                : compute(function, left, right, operation, errorMode);
    }

    @SqlFunction(
            signature = "uint256_add(a, b)",
            means = "The sum.",
            example = {"\\xff", "1"},
            gives = ZEROS + "0100")
    public static byte @Nullable [] add(
            @Accepts(UINT256) byte[] left, @Accepts(UINT256) byte[] right, ErrorMode errorMode) {
        return compute("uint256_add", left, right, BigInteger::add, errorMode);
    }

    @SqlFunction(
            signature = "uint256_subtract(a, b)",
            means = "The difference, which must not be negative.",
            example = {"\\x0100", "1"},
            gives = ZEROS + "00ff")
    public static byte @Nullable [] subtract(
            @Accepts(UINT256) byte[] left, @Accepts(UINT256) byte[] right, ErrorMode errorMode) {
        return compute("uint256_subtract", left, right, BigInteger::subtract, errorMode);
    }

    @SqlFunction(
            signature = "uint256_multiply(a, b)",
            means = "The product.",
            example = {"\\xff", "2"},
            gives = ZEROS + "01fe")
    public static byte @Nullable [] multiply(
            @Accepts(UINT256) byte[] left, @Accepts(UINT256) byte[] right, ErrorMode errorMode) {
        return compute("uint256_multiply", left, right, BigInteger::multiply, errorMode);
    }

    @SqlFunction(
            signature = "uint256_divide(a, b)",
            means = "The quotient, rounded down.",
            example = {"7", "2"},
            gives = ZEROS + "0003")
    public static byte @Nullable [] divide(
            @Accepts(UINT256) byte[] left, @Accepts(UINT256) byte[] right, ErrorMode errorMode) {
        return divide("uint256_divide", left, right, BigInteger::divide, errorMode);
    }

    @SqlFunction(
            signature = "uint256_mod(a, b)",
            means = "The remainder.",
            example = {"7", "2"},
            gives = ZEROS + "0001")
    public static byte @Nullable [] mod(
            @Accepts(UINT256) byte[] left, @Accepts(UINT256) byte[] right, ErrorMode errorMode) {
        return divide("uint256_mod", left, right, BigInteger::mod, errorMode);
    }

    @SqlFunction(
            signature = "uint256_to_decimal(b, precision, scale)",
            means = "The number divided by 10^scale, exactly, as an amount of a token is shown.",
            example = {"\\x04d2", "10", "2"},
            gives = "12.34")
    public static @Nullable BigDecimal toDecimal(
            @Accepts(UINT256) byte[] value, int precision, int scale, ErrorMode errorMode) {
        if (value.length > WIDTH) {
            return errorMode.fail(() -> tooLong("uint256_to_decimal", value));
        }
        BigDecimal decimal = new BigDecimal(new BigInteger(1, value), scale);
        return decimal.precision() <= precision
                ? decimal
                : errorMode.fail(() -> SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("uint256_to_decimal: "
                        + decimal.toPlainString() + " is out of range for DECIMAL(" + precision + ", " + scale
                        + "); bytea_to_unsigned gives the digits of any value"));
    }
}
