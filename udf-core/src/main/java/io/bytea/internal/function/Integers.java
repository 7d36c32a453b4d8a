package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;

/** The operations on the bits of integers that PostgreSQL has, and an engine lacks. */
public final class Integers {
    /** An integer type. */
    public enum Width {
        TINYINT(Byte.SIZE),
        SMALLINT(Short.SIZE),
        INT(Integer.SIZE),
        BIGINT(Long.SIZE);

        final int bits;

        Width(int bits) {
            this.bits = bits;
        }

        long checked(long value) {
            int unused = Long.SIZE - bits;
            if (value << unused >> unused != value) {
                throw outOfRange();
            }
            return value;
        }

        ByteaException outOfRange() {
            return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error((this == INT ? "integer" : Choices.nameOf(this))
                    + " out of range; use " + (this == BIGINT ? "numeric" : "bigint"));
        }
    }

    private Integers() {}

    @SqlFunction(
            signature = "bytea_int_and(m, n)",
            means = "`m & n`.",
            example = {"6", "3"},
            gives = "2")
    public static long and(long left, long right) {
        return left & right;
    }

    @SqlFunction(
            signature = "bytea_int_or(m, n)",
            means = "The bitwise OR.",
            example = {"6", "3"},
            gives = "7")
    public static long or(long left, long right) {
        return left | right;
    }

    @SqlFunction(
            signature = "bytea_int_xor(m, n)",
            means = "`m # n`.",
            example = {"6", "3"},
            gives = "5")
    public static long xor(long left, long right) {
        return left ^ right;
    }

    @SqlFunction(signature = "bytea_int_not(n)", means = "`~n`.", example = "5", gives = "-6")
    public static long not(long value) {
        return ~value;
    }

    @SqlFunction(
            signature = "bytea_shift_left(n, count [, type = bigint])",
            means =
                    "`n << count`, cut to the type's width. The count is taken modulo 64 for `bigint`, and else modulo 32.",
            example = {"1", "8"},
            gives = "256")
    public static long shiftLeft(long value, int count, Width width) {
        return switch (width) {
            case TINYINT -> (byte) ((int) value << count);
            case SMALLINT -> (short) ((int) value << count);
            case INT -> (int) value << count;
            case BIGINT -> value << count;
        };
    }

    @SqlFunction(
            signature = "bytea_shift_right(n, count [, type = bigint])",
            means = "`n >> count`, which keeps the sign. The count is taken as for `bytea_shift_left`.",
            example = {"-256", "4"},
            gives = "-16")
    public static long shiftRight(long value, int count, Width width) {
        return value >> (width == Width.BIGINT ? count : count & 31);
    }

    @SqlFunction(
            signature = "bytea_int_to_hex(n [, type = bigint])",
            returnsText = true,
            means =
                    "The hex digits of n. A negative n is in two's complement, of 64 bits for `bigint`, and else of 32.",
            example = {"-1", "int"},
            gives = "ffffffff")
    public static byte[] toHex(long value, Width width) {
        return Long.toHexString(width == Width.BIGINT ? value : value & 0xffffffffL)
                .getBytes(US_ASCII);
    }
}
