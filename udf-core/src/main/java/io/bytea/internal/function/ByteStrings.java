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

    public static int length(byte[] bytes) {
        return bytes.length;
    }

    public static int bitLength(byte[] bytes) {
        return Numbers.checkedInt(8L * bytes.length);
    }

    public static byte[] repeat(byte[] bytes, int times) {
        byte[] result = Results.allocate("bytea_repeat", (long) bytes.length * Math.max(times, 0));
        for (int at = 0; at < result.length; at += bytes.length) {
            System.arraycopy(bytes, 0, result, at, bytes.length);
        }
        return result;
    }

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

    public static byte[] reverse(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = bytes[bytes.length - 1 - i];
        }
        return result;
    }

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

    public static int position(byte[] bytes, byte[] part) {
        return ByteSearch.indexOf(bytes, 0, bytes.length, part) + 1;
    }

    public static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }

    public static byte[] btrim(byte[] bytes, byte[] set) {
        return trim(bytes, set, true, true);
    }

    public static byte[] ltrim(byte[] bytes, byte[] set) {
        return trim(bytes, set, true, false);
    }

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

    public static byte[] lpad(byte[] bytes, int length, byte[] fill) {
        return pad("bytea_lpad", bytes, length, fill, true);
    }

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
