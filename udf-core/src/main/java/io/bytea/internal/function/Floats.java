package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Numbers.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** IEEE 754 numbers, alone and packed. */
public final class Floats {
    private Floats() {}

    @SqlFunction(
            signature = "bytea_to_double(b [, order = big])",
            means = "Exactly 8 bytes as an IEEE 754 number.",
            example = "\\x3ff8000000000000",
            gives = "1.5")
    public static @Nullable Double toDouble(byte[] bytes, Order order, ErrorMode errorMode) {
        if (bytes.length != Double.BYTES) {
            return errorMode.fail(() -> wrongLength("bytea_to_double", bytes, "a DOUBLE has exactly 8"));
        }
        return order.wrap(bytes).getDouble();
    }

    @SqlFunction(
            signature = "bytea_to_float(b [, order = big])",
            means = "Exactly 4 bytes as an IEEE 754 number.",
            example = {"\\x0000c03f", "little"},
            gives = "1.5")
    public static @Nullable Float toFloat(byte[] bytes, Order order, ErrorMode errorMode) {
        if (bytes.length != Float.BYTES) {
            return errorMode.fail(() -> wrongLength("bytea_to_float", bytes, "a FLOAT has exactly 4"));
        }
        return order.wrap(bytes).getFloat();
    }

    @SqlFunction(
            signature = "bytea_to_floats(b [, order = big])",
            means = "Each 4 bytes as a FLOAT. Embeddings that NumPy wrote are `little`.",
            example = {"\\x0000c03f000000c0", "little"},
            gives = "[1.5, -2.0]")
    public static float @Nullable [] toFloats(byte[] bytes, Order order, ErrorMode errorMode) {
        if (bytes.length % Float.BYTES != 0) {
            return errorMode.fail(() -> wrongLength("bytea_to_floats", bytes, "packed floats have a multiple of 4"));
        }
        float[] floats = new float[bytes.length / Float.BYTES];
        order.wrap(bytes).asFloatBuffer().get(floats);
        return floats;
    }

    private static ByteaException wrongLength(String function, byte[] bytes, String rule) {
        return SqlState.INVALID_PARAMETER_VALUE.error(
                function + ": the value has " + bytes.length + " bytes, and " + rule);
    }

    @SqlFunction(
            signature = "bytea_from_double(x [, order = big])",
            means = "A number as the 8 bytes of a DOUBLE.",
            example = "1.5",
            gives = "\\x3ff8000000000000")
    public static byte[] fromDouble(double value, Order order) {
        return order.wrap(new byte[Double.BYTES]).putDouble(value).array();
    }

    @SqlFunction(
            signature = "bytea_from_float(x [, order = big])",
            means = "A number as the 4 bytes of the nearest FLOAT.",
            example = {"1.5", "little"},
            gives = "\\x0000c03f")
    public static byte[] fromFloat(float value, Order order) {
        return order.wrap(new byte[Float.BYTES]).putFloat(value).array();
    }

    @SqlFunction(
            signature = "bytea_from_floats(a [, order = big])",
            means = "Each number as `bytea_from_float` gives it. A NULL element is an error.",
            example = {"bytea_to_floats(x'3fc00000c0000000')", "little"},
            gives = "\\x0000c03f000000c0")
    public static byte[] fromFloats(float[] floats, Order order) {
        byte[] bytes = Results.allocate("bytea_from_floats", (long) floats.length * Float.BYTES);
        order.wrap(bytes).asFloatBuffer().put(floats);
        return bytes;
    }

    /** Rounds, but as PostgreSQL refuses what would become infinite. */
    public static float narrow(Number number) {
        float narrowed = number.floatValue();
        if (Float.isInfinite(narrowed) && !Double.isInfinite(number.doubleValue())) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                    "value out of range: " + number + " is too large for a FLOAT; use bytea_from_double");
        }
        return narrowed;
    }

    /** Takes floats, or a list of any numbers. */
    public static float[] narrowAll(Object array) {
        if (!(array instanceof List<?> numbers)) {
            return (float[]) array;
        }
        float[] floats = new float[numbers.size()];
        for (int i = 0; i < floats.length; i++) {
            if (!(numbers.get(i) instanceof Number number)) {
                throw SqlState.NULL_VALUE_NOT_ALLOWED.error("bytea_from_floats: element " + (i + 1)
                        + " is NULL, which packed floats cannot hold; put a number in its place");
            }
            floats[i] = narrow(number);
        }
        return floats;
    }
}
