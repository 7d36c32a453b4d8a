package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.AggregateState;
import io.bytea.internal.function.Bits;
import io.bytea.internal.function.Fold;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the ones in each position and the rows of each length, so its size follows the longest value, not the rows. */
record BitTally(Fold fold) implements Tally {
    @Override
    public void add(AggregateState state, byte[] value, long rows) throws Exception {
        new Counts(state.counts).add(Integer.toString(value.length), rows);
        widen(state, Math.multiplyExact(value.length, Byte.SIZE));
        for (int bit = 0; bit < value.length * Byte.SIZE; bit++) {
            state.ones[bit] += rows * Bits.getBit(value, bit);
        }
    }

    @Override
    public void merge(AggregateState state, AggregateState other) throws Exception {
        new Counts(state.counts).addAll(new Counts(other.counts));
        widen(state, other.ones.length);
        for (int bit = 0; bit < other.ones.length; bit++) {
            state.ones[bit] += other.ones[bit];
        }
    }

    private static void widen(AggregateState state, int bits) {
        state.ones = bits > state.ones.length ? Arrays.copyOf(state.ones, bits) : state.ones;
    }

    @Override
    public byte @Nullable [] result(AggregateState state) throws Exception {
        long rows = 0;
        int longest = 0;
        for (Map.Entry<String, Long> entry : new Counts(state.counts).entries()) {
            rows += entry.getValue();
            longest = entry.getValue() > 0 ? Math.max(longest, Integer.parseInt(entry.getKey())) : longest;
        }
        byte[] result = new byte[longest];
        for (int bit = 0; bit < Math.min(longest * Byte.SIZE, state.ones.length); bit++) {
            long ones = state.ones[bit];
            boolean set = fold == Fold.BIT_AND ? ones == rows : fold == Fold.BIT_OR ? ones > 0 : ones % 2 != 0;
            result[bit / Byte.SIZE] |= (byte) (set ? 1 << bit % Byte.SIZE : 0);
        }
        return rows > 0 ? result : null;
    }
}
