package io.bytea.internal.function;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts each byte value. Its sums are the 256 counts. */
public final class Histogram extends LinearTotal {
    public static final String NAME = "bytea_histogram";

    public Histogram() {
        this(empty(256));
    }

    Histogram(long[] state) {
        super(NAME, state);
    }

    @Override
    public void count(byte[] value, int rows) {
        state[ROWS] += rows;
        for (byte b : value) {
            state[SUMS + (b & 0xff)] += rows;
        }
    }

    @Override
    public long @Nullable [] result() {
        return state[ROWS] > 0 ? Arrays.copyOfRange(state, SUMS, state.length) : null;
    }
}
