package io.bytea.flink.internal.aggregate;

import io.bytea.Bytea;
import io.bytea.ByteaFormat;
import io.bytea.flink.internal.AggregateState;
import io.bytea.internal.function.Fold;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts each distinct value. The values are searched only when the last row with the result goes. */
record ValueTally(Fold fold) implements Tally {
    @Override
    public void add(AggregateState state, byte[] value, long rows) throws Exception {
        if (new Counts(state.counts).add(Bytea.encode(value, ByteaFormat.HEX), rows) > 0) {
            state.result = fold.combine(state.result, value);
        } else if (Arrays.equals(state.result, value)) {
            state.result = null;
            for (Map.Entry<String, Long> entry : new Counts(state.counts).entries()) {
                if (entry.getValue() > 0) {
                    state.result = fold.combine(state.result, Bytea.decode(entry.getKey(), ByteaFormat.HEX));
                }
            }
        }
    }

    @Override
    public void merge(AggregateState state, AggregateState other) throws Exception {
        for (Map.Entry<String, Long> entry : new Counts(other.counts).entries()) {
            add(state, Bytea.decode(entry.getKey(), ByteaFormat.HEX), entry.getValue());
        }
    }

    @Override
    public byte @Nullable [] result(AggregateState state) {
        return state.result;
    }
}
