package io.bytea.internal.function;

import io.bytea.Bytea;
import io.bytea.ByteaFormat;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Fold} whose rows can be taken back. The least and the greatest count each distinct value. The bitwise ones
 * count the ones in each position and the rows of each length, so their size follows the longest value.
 */
public final class RetractableAccumulator {
    private final Fold fold;
    private final Multiset counts;
    private byte @Nullable [] extreme;
    private long[] ones;

    public RetractableAccumulator(Fold fold, Multiset counts, byte @Nullable [] extreme, long[] ones) {
        this.fold = fold;
        this.counts = counts;
        this.extreme = extreme;
        this.ones = ones;
    }

    /** The engine stores this and {@link #ones} after each change. */
    public byte @Nullable [] extreme() {
        return extreme;
    }

    public long[] ones() {
        return ones;
    }

    private boolean isBitwise() {
        return fold != Fold.MIN && fold != Fold.MAX;
    }

    /** A negative number takes rows back. */
    public void add(byte[] value, long rows) throws Exception {
        if (isBitwise()) {
            counts.add(Integer.toString(value.length), rows);
            widen(Math.multiplyExact(value.length, Byte.SIZE));
            for (int bit = 0; bit < value.length * Byte.SIZE; bit++) {
                ones[bit] += rows * Bits.getBit(value, bit);
            }
        } else if (counts.add(Bytea.encode(value, ByteaFormat.HEX), rows) > 0) {
            extreme = fold.combine(extreme, value);
        } else if (Arrays.equals(extreme, value)) {
            extreme = null;
            for (Map.Entry<String, Long> entry : counts.entries()) {
                if (entry.getValue() > 0) {
                    extreme = fold.combine(extreme, Bytea.decode(entry.getKey(), ByteaFormat.HEX));
                }
            }
        }
    }

    public void merge(RetractableAccumulator other) throws Exception {
        if (!isBitwise()) {
            for (Map.Entry<String, Long> entry : other.counts.entries()) {
                add(Bytea.decode(entry.getKey(), ByteaFormat.HEX), entry.getValue());
            }
            return;
        }
        counts.addAll(other.counts);
        widen(other.ones.length);
        for (int bit = 0; bit < other.ones.length; bit++) {
            ones[bit] += other.ones[bit];
        }
    }

    private void widen(int bits) {
        ones = bits > ones.length ? Arrays.copyOf(ones, bits) : ones;
    }

    public byte @Nullable [] result() throws Exception {
        if (!isBitwise()) {
            return extreme;
        }
        long rows = 0;
        int longest = 0;
        for (Map.Entry<String, Long> entry : counts.entries()) {
            rows += entry.getValue();
            longest = entry.getValue() > 0 ? Math.max(longest, Integer.parseInt(entry.getKey())) : longest;
        }
        byte[] result = new byte[longest];
        for (int bit = 0; bit < Math.min(longest * Byte.SIZE, ones.length); bit++) {
            boolean set =
                    fold == Fold.BIT_AND ? ones[bit] == rows : fold == Fold.BIT_OR ? ones[bit] > 0 : ones[bit] % 2 != 0;
            result[bit / Byte.SIZE] |= (byte) (set ? 1 << bit % Byte.SIZE : 0);
        }
        return rows > 0 ? result : null;
    }
}
