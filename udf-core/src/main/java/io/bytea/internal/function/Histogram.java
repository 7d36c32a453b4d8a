package io.bytea.internal.function;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts each byte value. The state is an array: the version, the number of rows, and the 256 counts. */
public final class Histogram implements Accumulator {
    public static final String NAME = "bytea_histogram";

    private static final int ROWS = 1;
    private static final int COUNTS = 2;

    private final long[] state;

    public Histogram() {
        state = new long[COUNTS + 256];
        state[0] = StateVersion.CURRENT;
    }

    /** Works in the array that {@link #state} gave. */
    public Histogram(long[] state) {
        StateVersion.check(NAME, state[0]);
        this.state = state;
    }

    public long[] state() {
        return state;
    }

    @Override
    public void add(@Nullable Object[] row) {
        if (row[0] instanceof byte[] value) {
            count(value, 1);
        }
    }

    /** A negative number takes rows back. */
    public void count(byte[] value, int rows) {
        state[ROWS] += rows;
        for (byte b : value) {
            state[COUNTS + (b & 0xff)] += rows;
        }
    }

    public void merge(Histogram other) {
        for (int i = ROWS; i < state.length; i++) {
            state[i] += other.state[i];
        }
    }

    @Override
    public void merge(byte[] stored) {
        long[] other = new long[stored.length / Long.BYTES];
        ByteBuffer.wrap(stored).asLongBuffer().get(other);
        merge(new Histogram(other));
    }

    @Override
    public byte[] store() {
        ByteBuffer stored = ByteBuffer.allocate(state.length * Long.BYTES);
        stored.asLongBuffer().put(state);
        return stored.array();
    }

    @Override
    public long @Nullable [] result() {
        return state[ROWS] > 0 ? Arrays.copyOfRange(state, COUNTS, state.length) : null;
    }
}
