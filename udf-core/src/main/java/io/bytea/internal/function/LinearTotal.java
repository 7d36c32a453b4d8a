package io.bytea.internal.function;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** An aggregate whose state is an array of sums, so that a row is taken back by subtracting it. The array starts with the version and the number of rows. */
public abstract class LinearTotal implements Accumulator {
    static final int ROWS = 1;
    static final int SUMS = 2;

    private final String name;
    final long[] state;

    LinearTotal(String name, long[] state) {
        StateVersion.check(name, state[0]);
        this.name = name;
        this.state = state;
    }

    static long[] empty(int sums) {
        long[] state = new long[SUMS + sums];
        state[0] = StateVersion.CURRENT;
        return state;
    }

    /** Returns the total that works in this array, which {@link #state} gave. */
    public static LinearTotal on(String name, long[] state) {
        return name.equals(Histogram.NAME) ? new Histogram(state) : new Uint256Sum(name, state);
    }

    public final long[] state() {
        return state;
    }

    /** Adds a value for 1, and takes one back for -1. */
    public abstract void count(byte[] value, int rows);

    @Override
    public final void add(@Nullable Object[] row) {
        if (row[0] instanceof byte[] value) {
            count(value, 1);
        }
    }

    public void merge(long[] other) {
        StateVersion.check(name, other[0]);
        for (int i = ROWS; i < state.length; i++) {
            state[i] += other[i];
        }
    }

    @Override
    public final void merge(byte[] stored) {
        long[] other = new long[stored.length / Long.BYTES];
        ByteBuffer.wrap(stored).asLongBuffer().get(other);
        merge(other);
    }

    @Override
    public final byte[] store() {
        ByteBuffer stored = ByteBuffer.allocate(state.length * Long.BYTES);
        stored.asLongBuffer().put(state);
        return stored.array();
    }
}
