package io.bytea.internal.function;

/** Bitwise operations on integers, which PostgreSQL's operators become where an engine lacks them. */
public final class Integers {
    /** The type whose width a shift works in. */
    public enum Width {
        TINYINT,
        SMALLINT,
        INT,
        BIGINT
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
}
