package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Orders and prints a value whose type is known only when it arrives. */
public final class Scalars {
    private Scalars() {}

    /** Takes two byte strings, texts, booleans or numbers. */
    static int compare(Object left, Object right) {
        if (left instanceof byte[] a && right instanceof byte[] b) {
            return Arrays.compareUnsigned(a, b);
        }
        if (left instanceof Text a && right instanceof Text b) {
            return Arrays.compareUnsigned(a.array(), a.from(), a.to(), b.array(), b.from(), b.to());
        }
        if (left instanceof Boolean a && right instanceof Boolean b) {
            return a.compareTo(b);
        }
        if (!(left instanceof Number a && right instanceof Number b)) {
            throw SqlState.DATATYPE_MISMATCH.error("values of different types cannot be compared; cast one of them");
        }
        if (isFloat(a) || isFloat(b)) {
            return Long.compare(floatKey(a.doubleValue()), floatKey(b.doubleValue()));
        }
        return a instanceof BigDecimal || b instanceof BigDecimal
                ? decimal(a).compareTo(decimal(b))
                : Long.compare(a.longValue(), b.longValue());
    }

    static boolean isFloat(Object value) {
        return value instanceof Double || value instanceof Float;
    }

    /** Takes a decimal or an integer. */
    static BigDecimal decimal(Number value) {
        return value instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf(value.longValue());
    }

    @SqlFunction(
            signature = "bytea_float_key(x)",
            means =
                    "An integer that compares as PostgreSQL compares floats: -0 equals 0, and NaN equals itself and is the greatest.",
            example = "0",
            gives = "0")
    public static long floatKey(double value) {
        // Adding zero makes -0 equal to 0, and all NaNs have the same bits here.
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
    }

    @SqlFunction(
            signature = "bytea_print(x)",
            returnsText = true,
            means = "An integer, a decimal or a boolean as PostgreSQL prints it.",
            example = "12",
            gives = "12")
    public static byte @Nullable [] print(@Nullable Object value) {
        return value == null ? null : text(value);
    }

    /** Bytes are in the hex style. */
    static byte[] text(Object value) {
        if (isFloat(value)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "a float cannot be printed as PostgreSQL prints it; cast it to a decimal");
        }
        if (value instanceof Text text) {
            return text.copy();
        }
        if (value instanceof byte[] bytes) {
            return Casts.toText(bytes, ByteaStyle.HEX);
        }
        return (value instanceof Boolean truth
                        ? (truth ? "t" : "f")
                        : decimal((Number) value).toPlainString())
                .getBytes(US_ASCII);
    }
}
