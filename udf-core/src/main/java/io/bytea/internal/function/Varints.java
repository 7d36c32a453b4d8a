package io.bytea.internal.function;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import org.jspecify.annotations.Nullable;

/** Protocol Buffers' varints: seven bits a byte, the lowest first, and a high bit on each byte but the last. */
public final class Varints {
    private static final int MAX_LENGTH = 10;

    /** How the sign is kept. */
    public enum Kind {
        PLAIN,
        ZIGZAG
    }

    private Varints() {}

    @SqlFunction(
            signature = "bytea_to_varint(b [, kind = plain])",
            means = "The varint at the start of the value. Avro's and Kafka's are `zigzag`.",
            example = "\\x9601ff",
            gives = "150")
    public static @Nullable Long toVarint(byte[] bytes, Kind kind, ErrorMode errorMode) {
        Integer length = measure("bytea_to_varint", bytes, errorMode);
        if (length == null) {
            return null;
        }
        long bits = 0;
        for (int at = 0; at < length; at++) {
            bits |= (bytes[at] & 0x7fL) << 7 * at;
        }
        return kind == Kind.PLAIN ? bits : bits >>> 1 ^ -(bits & 1);
    }

    @SqlFunction(
            signature = "bytea_varint_length(b)",
            means = "The number of bytes of the varint at the start of the value.",
            example = "\\x9601ff",
            gives = "2")
    public static @Nullable Integer length(byte[] bytes, ErrorMode errorMode) {
        return measure("bytea_varint_length", bytes, errorMode);
    }

    private static @Nullable Integer measure(String function, byte[] bytes, ErrorMode errorMode) {
        for (int at = 0; at < bytes.length; at++) {
            if (at == MAX_LENGTH - 1 && (bytes[at] & 0xff) > 1) {
                return errorMode.fail(() -> SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                        function + ": the varint has more than 64 bits", bytes, MAX_LENGTH - 1));
            }
            if (bytes[at] >= 0) {
                return at + 1;
            }
        }
        return errorMode.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error(
                function + ": the varint is cut short: a byte under 0x80 must end it", bytes, bytes.length));
    }

    @SqlFunction(
            signature = "bytea_from_varint(n [, kind = plain])",
            means = "An integer as a varint. A negative `plain` one has 10 bytes.",
            example = {"-2", "zigzag"},
            gives = "\\x03")
    public static byte[] fromVarint(long value, Kind kind) {
        long bits = kind == Kind.PLAIN ? value : value << 1 ^ value >> 63;
        byte[] bytes = new byte[(Long.SIZE - Long.numberOfLeadingZeros(bits | 1) + 6) / 7];
        for (int at = 0; at < bytes.length; at++, bits >>>= 7) {
            bytes[at] = (byte) (at == bytes.length - 1 ? bits : bits | 0x80);
        }
        return bytes;
    }
}
