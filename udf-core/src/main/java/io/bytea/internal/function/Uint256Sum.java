package io.bytea.internal.function;

import io.bytea.internal.codec.ErrorMode;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The exact sum of 256-bit numbers. Its sums are of each 32 bits of the values, the lowest first; then what has been carried
 * past them, and the number of values that were too long.
 */
public final class Uint256Sum extends LinearTotal {
    public static final String NAME = "uint256_sum";
    public static final String LENIENT_NAME = "try_" + NAME;

    private static final int PARTS = Uint256.WIDTH / Integer.BYTES;
    private static final int CARRIED = SUMS + PARTS;
    private static final int TOO_LONG = CARRIED + 1;

    private final ErrorMode errorMode;

    public Uint256Sum(String name) {
        this(name, empty(PARTS + 2));
    }

    Uint256Sum(String name, long[] state) {
        super(name, state);
        errorMode = name.equals(NAME) ? ErrorMode.RAISE : ErrorMode.GIVE_NULL;
    }

    @Override
    public void count(byte[] value, int rows) {
        state[ROWS] += rows;
        byte[] padded = value.length == Uint256.WIDTH ? value : Uint256.of(value, errorMode);
        if (padded == null) {
            state[TOO_LONG] += rows;
            return;
        }
        ByteBuffer parts = ByteBuffer.wrap(padded);
        for (int part = PARTS - 1; part >= 0; part--) {
            state[SUMS + part] += rows * Integer.toUnsignedLong(parts.getInt());
        }
        carry();
    }

    @Override
    public void merge(long[] other) {
        super.merge(other);
        carry();
    }

    private void carry() {
        for (int at = SUMS; at < CARRIED; at++) {
            state[at + 1] += state[at] >> Integer.SIZE;
            state[at] &= 0xffffffffL;
        }
    }

    /** A total is negative only while a retraction is ahead of its row. */
    @Override
    public byte @Nullable [] result() {
        if (state[ROWS] <= 0 || state[TOO_LONG] != 0 || state[CARRIED] < 0) {
            return null;
        }
        if (state[CARRIED] > 0) {
            return errorMode.fail(() -> Uint256.outOfRange(NAME));
        }
        ByteBuffer total = ByteBuffer.allocate(Uint256.WIDTH);
        for (int part = PARTS - 1; part >= 0; part--) {
            total.putInt((int) state[SUMS + part]);
        }
        return total.array();
    }
}
