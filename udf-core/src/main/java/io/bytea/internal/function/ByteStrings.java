package io.bytea.internal.function;

import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The string operations, with PostgreSQL's edge cases. */
public final class ByteStrings {
    private ByteStrings() {}

    @SqlFunction(signature = "bytea_length(b)", means = "The number of bytes.", example = "\\xc3a9", gives = "2")
    public static int length(byte[] bytes) {
        return bytes.length;
    }

    @SqlFunction(signature = "bytea_bit_length(b)", means = "The number of bits.", example = "\\xc3a9", gives = "16")
    public static int bitLength(byte[] bytes) {
        return Numbers.checkedInt(8L * bytes.length);
    }

    @SqlFunction(
            signature = "bytea_repeat(b, n)",
            means = "The value n times over. Empty if n is less than 1.",
            example = {"\\x00ff", "2"},
            gives = "\\x00ff00ff")
    public static byte[] repeat(byte[] bytes, int times) {
        byte[] result = Results.allocate("bytea_repeat", (long) bytes.length * Math.max(times, 0));
        for (int at = 0; at < result.length; at += bytes.length) {
            System.arraycopy(bytes, 0, result, at, bytes.length);
        }
        return result;
    }

    @SqlFunction(
            signature = "bytea_concat(b, ...)",
            means = "The values joined. NULL if any is NULL.",
            example = {"\\x01", "\\x02"},
            gives = "\\x0102")
    public static byte @Nullable [] concat(byte[] @Nullable [] parts) {
        return Arrays.asList(parts).contains(null) ? null : join("bytea_concat", parts);
    }

    private static byte[] join(String function, byte[]... parts) {
        long size = 0;
        for (byte[] part : parts) {
            size += part.length;
        }
        ByteBuffer result = ByteBuffer.wrap(Results.allocate(function, size));
        for (byte[] part : parts) {
            result.put(part);
        }
        return result.array();
    }

    @SqlFunction(
            signature = "bytea_reverse(b)",
            means = "The bytes in reverse order.",
            example = "\\xc3a9",
            gives = "\\xa9c3")
    public static byte[] reverse(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = bytes[bytes.length - 1 - i];
        }
        return result;
    }

    @SqlFunction(
            signature = "bytea_substring(b, from [, count])",
            means = "The bytes from a position, counted from 1: count of them, or all the rest.",
            example = {"\\x01020304", "2", "2"},
            gives = "\\x0203")
    public static byte[] substring(byte[] bytes, int from, @Nullable Integer count) {
        if (count != null && count < 0) {
            throw SqlState.SUBSTRING_ERROR.error(
                    "bytea_substring: negative substring length not allowed: " + count + "; it must be 0 or more");
        }
        return between(bytes, from, count == null ? Long.MAX_VALUE : (long) from + count);
    }

    /** Positions count from 1, the end is left out, and both are clamped to the value. */
    private static byte[] between(byte[] bytes, long from, long to) {
        long start = Math.max(from, 1);
        long end = Math.min(to, bytes.length + 1L);
        return start >= end ? new byte[0] : Arrays.copyOfRange(bytes, (int) start - 1, (int) (end - 1));
    }

    @SqlFunction(
            signature = "bytea_overlay(b, part, from [, count])",
            means =
                    "The value with part in place of count bytes from a position. The default count is the length of part.",
            example = {"\\x010203", "\\xff", "2"},
            gives = "\\x01ff03")
    public static byte[] overlay(byte[] bytes, byte[] replacement, int from, @Nullable Integer count) {
        if (from < 1) {
            throw SqlState.SUBSTRING_ERROR.error(
                    "bytea_overlay: position " + from + " is out of range; it must be 1 or more");
        }
        long resume = (long) from + (count == null ? replacement.length : count);
        if (resume > Integer.MAX_VALUE) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                    "bytea_overlay: integer out of range: position plus count is " + resume + ", and may be at most "
                            + Integer.MAX_VALUE);
        }
        return join("bytea_overlay", between(bytes, 1, from), replacement, between(bytes, resume, Long.MAX_VALUE));
    }

    @SqlFunction(
            signature = "bytea_position(b, part)",
            means = "Where part first occurs, counted from 1, or 0.",
            example = {"\\xc3a901", "\\x01"},
            gives = "3")
    public static int position(byte[] bytes, byte[] part) {
        return ByteSearch.indexOf(bytes, 0, bytes.length, part) + 1;
    }

    @SqlFunction(
            signature = "bytea_starts_with(b, prefix)",
            means = "Whether the value begins with the prefix.",
            example = {"\\xff01", "\\xff"},
            gives = "true")
    public static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    @SqlFunction(
            signature = "bytea_ends_with(b, suffix)",
            means = "Whether the value ends with the suffix.",
            example = {"\\xff01", "\\x01"},
            gives = "true")
    public static boolean endsWith(byte[] bytes, byte[] suffix) {
        int from = bytes.length - suffix.length;
        return from >= 0 && Arrays.equals(bytes, from, bytes.length, suffix, 0, suffix.length);
    }

    @SqlFunction(
            signature = "bytea_btrim(b, set)",
            means = "The value without the bytes of the set at either end.",
            example = {"\\x000100", "\\x00"},
            gives = "\\x01")
    public static byte[] btrim(byte[] bytes, byte[] set) {
        return trim(bytes, set, true, true);
    }

    @SqlFunction(
            signature = "bytea_ltrim(b, set)",
            means = "The value without the bytes of the set at its start.",
            example = {"\\x000100", "\\x00"},
            gives = "\\x0100")
    public static byte[] ltrim(byte[] bytes, byte[] set) {
        return trim(bytes, set, true, false);
    }

    @SqlFunction(
            signature = "bytea_rtrim(b, set)",
            means = "The value without the bytes of the set at its end.",
            example = {"\\x000100", "\\x00"},
            gives = "\\x0001")
    public static byte[] rtrim(byte[] bytes, byte[] set) {
        return trim(bytes, set, false, true);
    }

    private static byte[] trim(byte[] bytes, byte[] set, boolean left, boolean right) {
        BitSet trimmed = new BitSet(256);
        for (byte b : set) {
            trimmed.set(b & 0xff);
        }
        int from = 0;
        int to = bytes.length;
        while (left && from < to && trimmed.get(bytes[from] & 0xff)) {
            from++;
        }
        while (right && to > from && trimmed.get(bytes[to - 1] & 0xff)) {
            to--;
        }
        return Arrays.copyOfRange(bytes, from, to);
    }

    @SqlFunction(
            signature = "bytea_lpad(b, n [, fill = \\x00])",
            means =
                    "Padded on the left to n bytes, with zeros or a repeated fill. A longer value keeps its first n bytes.",
            example = {"\\xff", "3"},
            gives = "\\x0000ff")
    public static byte[] lpad(byte[] bytes, int length, byte[] fill) {
        return pad("bytea_lpad", bytes, length, fill, true);
    }

    @SqlFunction(
            signature = "bytea_rpad(b, n [, fill = \\x00])",
            means =
                    "Padded on the right to n bytes, with zeros or a repeated fill. A longer value keeps its first n bytes.",
            example = {"\\xff", "4", "\\x0102"},
            gives = "\\xff010201")
    public static byte[] rpad(byte[] bytes, int length, byte[] fill) {
        return pad("bytea_rpad", bytes, length, fill, false);
    }

    private static byte[] pad(String function, byte[] bytes, int length, byte[] fill, boolean left) {
        if (length < 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    function + ": length " + length + " is out of range, 0.." + Results.MAX_SIZE);
        }
        if (fill.length == 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    function + ": the fill is empty; it must have at least 1 byte");
        }
        byte[] result = Results.allocate(function, length);
        int kept = Math.min(bytes.length, length);
        System.arraycopy(bytes, 0, result, left ? length - kept : 0, kept);
        for (int i = 0; i < length - kept; i++) {
            result[left ? i : kept + i] = fill[i % fill.length];
        }
        return result;
    }
}
