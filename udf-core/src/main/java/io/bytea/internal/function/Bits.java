package io.bytea.internal.function;

import io.bytea.internal.codec.SqlState;
import java.util.Arrays;

/** Access to single bytes and bits, and bitwise operations. */
public final class Bits {
    private Bits() {}

    @SqlFunction(
            signature = "bytea_get_byte(b, i)",
            alias = "get_byte",
            means = "The byte at an index, counted from 0, as 0 to 255.",
            example = {"\\x01ff", "1"},
            gives = "255")
    public static int getByte(byte[] bytes, long index) {
        checkIndex("bytea_get_byte", index, bytes.length);
        return bytes[(int) index] & 0xff;
    }

    @SqlFunction(
            signature = "bytea_set_byte(b, i, v)",
            alias = "set_byte",
            means = "The value with the low 8 bits of v at an index.",
            example = {"\\x01ff", "0", "16"},
            gives = "\\x10ff")
    public static byte[] setByte(byte[] bytes, long index, int value) {
        checkIndex("bytea_set_byte", index, bytes.length);
        byte[] result = bytes.clone();
        result[(int) index] = (byte) value;
        return result;
    }

    @SqlFunction(
            signature = "bytea_get_bit(b, i)",
            alias = "get_bit",
            means = "The bit at an index, counted from 0 and from the low end of each byte.",
            example = {"\\x0001", "8"},
            gives = "1")
    public static int getBit(byte[] bytes, long index) {
        checkIndex("bytea_get_bit", index, 8L * bytes.length);
        return bytes[(int) (index >> 3)] >> (index & 7) & 1;
    }

    @SqlFunction(
            signature = "bytea_set_bit(b, i, v)",
            alias = "set_bit",
            means = "The value with the bit at an index set to 0 or 1.",
            example = {"\\x00", "7", "1"},
            gives = "\\x80")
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

    @SqlFunction(
            signature = "bytea_bit_count(b)",
            alias = "bitcount",
            means = "The number of bits that are set.",
            example = "\\xff01",
            gives = "9")
    public static long count(byte[] bytes) {
        long count = 0;
        for (byte b : bytes) {
            count += Integer.bitCount(b & 0xff);
        }
        return count;
    }

    @SqlFunction(
            signature = "bytea_and(a, b)",
            means = "Bitwise AND. The shorter value is padded with zeros on the right.",
            example = {"\\xff01", "\\x0f"},
            gives = "\\x0f00")
    public static byte[] and(byte[] left, byte[] right) {
        byte[] result = new byte[Math.max(left.length, right.length)];
        for (int i = 0; i < Math.min(left.length, right.length); i++) {
            result[i] = (byte) (left[i] & right[i]);
        }
        return result;
    }

    @SqlFunction(
            signature = "bytea_or(a, b)",
            means = "Bitwise OR. The shorter value is padded with zeros on the right.",
            example = {"\\xf001", "\\x0f"},
            gives = "\\xff01")
    public static byte[] or(byte[] left, byte[] right) {
        byte[] result = Arrays.copyOf(left, Math.max(left.length, right.length));
        for (int i = 0; i < right.length; i++) {
            result[i] |= right[i];
        }
        return result;
    }

    @SqlFunction(
            signature = "bytea_xor(a, b)",
            means = "Bitwise XOR. The shorter value is padded with zeros on the right.",
            example = {"\\xff01", "\\x0f"},
            gives = "\\xf001")
    public static byte[] xor(byte[] left, byte[] right) {
        byte[] result = Arrays.copyOf(left, Math.max(left.length, right.length));
        for (int i = 0; i < right.length; i++) {
            result[i] ^= right[i];
        }
        return result;
    }

    @SqlFunction(signature = "bytea_not(b)", means = "Every bit inverted.", example = "\\xff01", gives = "\\x00fe")
    public static byte[] not(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = (byte) ~bytes[i];
        }
        return result;
    }
}
