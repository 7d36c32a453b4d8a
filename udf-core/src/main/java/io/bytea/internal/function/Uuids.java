package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.nio.ByteBuffer;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** UUIDs as 16 bytes. */
public final class Uuids {
    private static final int SIZE = 16;

    /** How a program stores a UUID. */
    public enum Layout {
        STANDARD,
        MICROSOFT,
        JAVA_LEGACY,
        MYSQL;

        byte[] arrange(byte[] bytes, boolean toStandard) {
            return switch (this) {
                case STANDARD -> bytes;
                case MICROSOFT -> withReversedGroups(bytes, 4, 2, 2);
                case JAVA_LEGACY -> withReversedGroups(bytes, 8, 8);
                // Reversing each group, and then all three, swaps their order.
                case MYSQL ->
                    withReversedGroups(
                            toStandard ? withReversedGroups(bytes, 2, 2, 4) : withReversedGroups(bytes, 4, 2, 2), 8);
            };
        }
    }

    private Uuids() {}

    private static byte[] withReversedGroups(byte[] bytes, int... widths) {
        byte[] result = bytes.clone();
        int start = 0;
        for (int width : widths) {
            for (int i = 0; i < width; i++) {
                result[start + i] = bytes[start + width - 1 - i];
            }
            start += width;
        }
        return result;
    }

    @SqlFunction(
            signature = "bytea_to_uuid(b [, layout = standard])",
            returnsText = true,
            means =
                    "16 bytes as a UUID. `microsoft` has the first three groups reversed, and `java-legacy` (MongoDB's) each half. `mysql` is `UUID_TO_BIN(u, 1)`, which has the time's groups swapped.",
            example = {"\\x33221100554477668899aabbccddeeff", "microsoft"},
            gives = "00112233-4455-6677-8899-aabbccddeeff")
    public static byte @Nullable [] toText(byte[] bytes, Layout layout, ErrorMode errorMode) {
        if (bytes.length != SIZE) {
            return errorMode.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_to_uuid: the value has " + bytes.length + " bytes, and a UUID has exactly 16"));
        }
        ByteBuffer halves = ByteBuffer.wrap(layout.arrange(bytes, true));
        return new UUID(halves.getLong(), halves.getLong()).toString().getBytes(US_ASCII);
    }

    @SqlFunction(
            signature = "bytea_cast_uuid(x)",
            returnsText = true,
            means = "What `x::UUID` means: 16 bytes, or the text of a UUID, as a UUID in its usual form.",
            example = "00112233445566778899aabbccddeeff",
            gives = "00112233-4455-6677-8899-aabbccddeeff")
    public static byte @Nullable [] print(@Accepts(Accepts.Also.UUID) byte[] bytes, ErrorMode errorMode) {
        return toText(bytes, Layout.STANDARD, errorMode);
    }

    @SqlFunction(
            signature = "bytea_from_uuid(t [, layout = standard])",
            means = "A UUID, in any form that PostgreSQL reads, as 16 bytes.",
            example = "00112233-4455-6677-8899-aabbccddeeff",
            gives = "\\x00112233445566778899aabbccddeeff")
    public static byte @Nullable [] fromText(Text text, Layout layout, ErrorMode errorMode) {
        byte[] bytes = parse(text, errorMode);
        return bytes == null ? null : layout.arrange(bytes, false);
    }

    /** As PostgreSQL: optional braces, and an optional hyphen after any four digits but the last. */
    public static byte @Nullable [] parse(Text text, ErrorMode errorMode) {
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
                return invalid(text, at, errorMode);
            }
            bytes[nibble / 2] = (byte) (bytes[nibble / 2] << 4 | Hex.digit(array[at++]));
        }
        if (braces && (at == to || array[at] != '}')) {
            return invalid(text, at, errorMode);
        }
        int end = at + (braces ? 1 : 0);
        return end == to ? bytes : invalid(text, end, errorMode);
    }

    private static byte @Nullable [] invalid(Text text, int at, ErrorMode errorMode) {
        return errorMode.fail(() -> SqlState.INVALID_TEXT_REPRESENTATION.error(
                "bytea_from_uuid: invalid input syntax for type uuid (32 hex digits, as 8-4-4-4-12)", text, at));
    }
}
