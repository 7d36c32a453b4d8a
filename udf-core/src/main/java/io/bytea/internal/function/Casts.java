package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.CASTABLE;

import io.bytea.ByteaException;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The casts to and from bytea. */
public final class Casts {
    private Casts() {}

    public static byte @Nullable [] fromText(Text text, ErrorMode errorMode) {
        return text.startsWith('\\', 'x') ? Hex.decodePairs(text, 2, errorMode) : Escape.decode(text, errorMode);
    }

    /** Takes bytes, text or an integer. */
    public static byte @Nullable [] fromAny(Object value, ErrorMode errorMode) {
        if (value instanceof Text text) {
            return fromText(text, errorMode);
        }
        return value instanceof Number number ? fromInteger(number) : (byte[]) value;
    }

    /** Big-endian, at the width of the boxed type. */
    public static byte[] fromInteger(Number value) {
        return fromLong(
                value.longValue(),
                value instanceof Byte ? 1 : value instanceof Short ? 2 : value instanceof Integer ? 4 : 8);
    }

    public static byte[] fromLong(long value, int width) {
        byte[] bytes = new byte[width];
        for (int i = 0; i < width; i++) {
            bytes[i] = (byte) (value >> 8 * (width - 1 - i));
        }
        return bytes;
    }

    /** The parameter has done the work. */
    @SqlFunction(
            signature = "bytea(x)",
            means =
                    "What `x::BYTEA` does. Text is hex after `\\x`, else the escape format. An integer is big-endian, at its type's width.",
            example = "a\\377",
            gives = "\\x61ff")
    public static byte[] identity(@Accepts(CASTABLE) byte[] bytes, ErrorMode errorMode) {
        return bytes;
    }

    @SqlFunction(
            signature = "bytea_text(b [, style])",
            returnsText = true,
            means =
                    "Bytes as PostgreSQL prints them, in the `hex` or `escape` style. The default is the `bytea_output` setting.",
            example = {"\\x610a", "escape"},
            gives = "a\\012")
    public static byte[] toText(byte[] bytes, ByteaStyle style) {
        return style == ByteaStyle.HEX ? Hex.encodeWithPrefix(bytes) : Escape.encodePrintable(bytes);
    }

    @SqlFunction(
            signature = "bytea_binary(x, n)",
            means = "As `bytea`, then cut or padded with zeros on the right to n bytes.",
            example = {"a", "3"},
            gives = "\\x610000")
    public static byte[] binary(@Accepts(CASTABLE) byte[] bytes, int length) {
        checkDeclared("bytea_binary", length);
        return bytes.length == length ? bytes : Arrays.copyOf(bytes, Results.checkSize("bytea_binary", length));
    }

    @SqlFunction(
            signature = "bytea_varbinary(x, n)",
            means = "As `bytea`, then cut to at most n bytes.",
            example = {"xyz", "2"},
            gives = "\\x7879")
    public static byte[] varbinary(@Accepts(CASTABLE) byte[] bytes, int length) {
        checkDeclared("bytea_varbinary", length);
        return bytes.length <= length ? bytes : Arrays.copyOf(bytes, length);
    }

    @SqlFunction(
            signature = "bytea_check_length(b, n)",
            means = "The value itself, which may have at most n bytes.",
            example = {"\\x0102", "2"},
            gives = "\\x0102")
    public static byte @Nullable [] checkLength(byte[] bytes, int length, ErrorMode errorMode) {
        checkDeclared("bytea_check_length", length);
        return bytes.length <= length
                ? bytes
                : errorMode.fail(() -> tooLong(bytes.length, "varbinary(" + length + ")"));
    }

    @SqlFunction(
            signature = "bytea_pad(b, n)",
            means = "The value, padded with zeros on the right to n bytes. A longer one is an error.",
            example = {"\\x0102", "3"},
            gives = "\\x010200")
    public static byte[] pad(byte[] bytes, int length) {
        checkDeclared("bytea_pad", length);
        if (bytes.length > length) {
            throw tooLong(bytes.length, "binary(" + length + ")");
        }
        return binary(bytes, length);
    }

    public static ByteaException tooLong(int size, String type) {
        return SqlState.STRING_DATA_RIGHT_TRUNCATION.error(size + "-byte value too long for type " + type);
    }

    private static void checkDeclared(String function, int length) {
        if (length < 1) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    function + ": length " + length + " is out of range; it must be at least 1");
        }
    }
}
