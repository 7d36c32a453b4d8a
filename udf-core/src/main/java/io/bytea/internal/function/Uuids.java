package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** UUIDs as 16 bytes. */
public final class Uuids {
    private static final int SIZE = 16;

    private Uuids() {}

    public static byte @Nullable [] toText(byte[] bytes, OnFault onFault) {
        if (bytes.length != SIZE) {
            return onFault.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_to_uuid: the value has " + bytes.length + " bytes, and a UUID has exactly 16"));
        }
        ByteBuffer halves = ByteBuffer.wrap(bytes);
        return new UUID(halves.getLong(), halves.getLong()).toString().getBytes(US_ASCII);
    }

    /** As PostgreSQL: optional braces, and an optional hyphen after any four digits but the last. */
    public static byte @Nullable [] fromText(Text text, OnFault onFault) {
        byte[] array = text.array();
        int to = text.to();
        boolean braces = text.length() > 0 && array[text.from()] == '{';
        int at = text.from() + (braces ? 1 : 0);
        byte[] bytes = new byte[SIZE];
        for (int nibble = 0; nibble < 2 * SIZE; nibble++) {
            if (nibble > 0 && nibble % 4 == 0 && at < to && array[at] == '-') {
                at++;
            }
            if (at == to || Hex.digit(array[at]) < 0) {
                return invalid(text, at, onFault);
            }
            bytes[nibble / 2] = (byte) (bytes[nibble / 2] << 4 | Hex.digit(array[at++]));
        }
        if (braces && (at == to || array[at] != '}')) {
            return invalid(text, at, onFault);
        }
        int end = at + (braces ? 1 : 0);
        return end == to ? bytes : invalid(text, end, onFault);
    }

    private static byte @Nullable [] invalid(Text text, int at, OnFault onFault) {
        return onFault.fail(() -> SqlState.INVALID_TEXT_REPRESENTATION.error(
                "bytea_from_uuid: invalid input syntax for type uuid (32 hex digits, as 8-4-4-4-12)", text, at));
    }
}
