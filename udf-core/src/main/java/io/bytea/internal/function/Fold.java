package io.bytea.internal.function;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The aggregates that combine two values into one, in any order, so that partial results combine as rows do. */
public enum Fold {
    MIN,
    MAX,
    BIT_AND,
    BIT_OR,
    BIT_XOR;

    public String sqlName() {
        return "bytea_" + name().toLowerCase(Locale.ROOT);
    }

    /** Skips NULLs. */
    public byte @Nullable [] combine(byte @Nullable [] left, byte @Nullable [] right) {
        if (left == null || right == null) {
            return left == null ? right : left;
        }
        return switch (this) {
            case MIN -> Ordering.compare(left, right) <= 0 ? left : right;
            case MAX -> Ordering.compare(left, right) >= 0 ? left : right;
            case BIT_AND -> Bits.and(left, right);
            case BIT_OR -> Bits.or(left, right);
            case BIT_XOR -> Bits.xor(left, right);
        };
    }

    byte @Nullable [] of(byte[] @Nullable [] values) {
        byte[] result = null;
        for (byte[] value : values) {
            result = combine(result, value);
        }
        return result;
    }

    public Accumulator start() {
        return new ResultSoFar();
    }

    /** Stored as a zero if there are no rows, and else as the version and the result. */
    private final class ResultSoFar implements Accumulator {
        private byte @Nullable [] result;

        @Override
        public void add(@Nullable Object[] row) {
            result = combine(result, (byte[]) row[0]);
        }

        @Override
        public void merge(byte[] stored) {
            if (stored[0] != 0) {
                StateVersion.check(sqlName(), stored[0]);
                result = combine(result, Arrays.copyOfRange(stored, 1, stored.length));
            }
        }

        @Override
        public byte[] store() {
            return result == null
                    ? new byte[1]
                    : ByteBuffer.allocate(1 + result.length)
                            .put(StateVersion.CURRENT)
                            .put(result)
                            .array();
        }

        @Override
        public byte @Nullable [] result() {
            return result;
        }
    }
}
