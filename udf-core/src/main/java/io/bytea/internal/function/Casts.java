package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The casts to and from bytea. */
public final class Casts {
    private Casts() {}

    public static byte @Nullable [] fromText(Text text, OnFault onFault) {
        return text.startsWith('\\', 'x') ? Hex.decodePairs(text, 2, onFault) : Escape.decode(text, onFault);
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
    public static byte[] identity(byte[] bytes) {
        return bytes;
    }

    public static byte[] toText(byte[] bytes, ByteaStyle style) {
        return style == ByteaStyle.HEX ? Hex.encodeWithPrefix(bytes) : Escape.encodePrintable(bytes);
    }

    public static byte[] binary(byte[] bytes, int length) {
        checkDeclared("bytea_binary", length);
        return bytes.length == length ? bytes : Arrays.copyOf(bytes, Results.checkSize("bytea_binary", length));
    }

    public static byte[] varbinary(byte[] bytes, int length) {
        checkDeclared("bytea_varbinary", length);
        return bytes.length <= length ? bytes : Arrays.copyOf(bytes, length);
    }

    public static byte @Nullable [] checkLength(byte[] bytes, int length, OnFault onFault) {
        checkDeclared("bytea_check_length", length);
        return bytes.length <= length ? bytes : onFault.fail(() -> tooLong(bytes.length, "varbinary(" + length + ")"));
    }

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
