package io.bytea.internal.function;

import io.bytea.internal.codec.SqlState;
import java.util.Arrays;

/** Access to single bytes and bits, and bitwise operations. */
public final class Bits {
    private Bits() {}

    public static int getByte(byte[] bytes, long index) {
        checkIndex("bytea_get_byte", index, bytes.length);
        return bytes[(int) index] & 0xff;
    }

    public static byte[] setByte(byte[] bytes, long index, int value) {
        checkIndex("bytea_set_byte", index, bytes.length);
        byte[] result = bytes.clone();
        result[(int) index] = (byte) value;
        return result;
    }

    public static int getBit(byte[] bytes, long index) {
        checkIndex("bytea_get_bit", index, 8L * bytes.length);
        return bytes[(int) (index >> 3)] >> (index & 7) & 1;
    }

    public static byte[] setBit(byte[] bytes, long index, int bit) {
        checkIndex("bytea_set_bit", index, 8L * bytes.length);
        if (bit != 0 && bit != 1) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("bytea_set_bit: the new bit must be 0 or 1, not " + bit);
        }
        byte[] result = bytes.clone();
        int at = (int) (index >> 3);
        int shift = (int) (index & 7);
        result[at] = (byte) (result[at] & ~(1 << shift) | bit << shift);
        return result;
    }

    private static void checkIndex(String function, long index, long count) {
        if (index < 0 || index >= count) {
            throw SqlState.ARRAY_SUBSCRIPT_ERROR.error(
                    function + ": index " + index + " out of valid range, 0.." + (count - 1));
        }
    }

    public static long count(byte[] bytes) {
        long count = 0;
        for (byte b : bytes) {
            count += Integer.bitCount(b & 0xff);
        }
        return count;
    }

    public static byte[] and(byte[] left, byte[] right) {
        byte[] result = new byte[Math.max(left.length, right.length)];
        for (int i = 0; i < Math.min(left.length, right.length); i++) {
            result[i] = (byte) (left[i] & right[i]);
        }
        return result;
    }

    public static byte[] or(byte[] left, byte[] right) {
        byte[] result = Arrays.copyOf(left, Math.max(left.length, right.length));
        for (int i = 0; i < right.length; i++) {
            result[i] |= right[i];
        }
        return result;
    }

    public static byte[] xor(byte[] left, byte[] right) {
        byte[] result = Arrays.copyOf(left, Math.max(left.length, right.length));
        for (int i = 0; i < right.length; i++) {
            result[i] ^= right[i];
        }
        return result;
    }

    public static byte[] not(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = (byte) ~bytes[i];
        }
        return result;
    }
}
