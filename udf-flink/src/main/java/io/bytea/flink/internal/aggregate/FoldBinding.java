package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.AggregateState;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Fold;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** An aggregate that combines two values into one. Rows are counted only where they can be retracted, so an append-only stream keeps one value. */
public final class FoldBinding extends AggregateFunction<byte[], AggregateState> {
    private static final long serialVersionUID = 1L;
    private final Fold fold;
    private transient @Nullable Boolean retractable;

    public FoldBinding(Fold fold) {
        this.fold = fold;
    }

    @Override
    public AggregateState createAccumulator() {
        return new AggregateState();
    }

    public void accumulate(AggregateState state, byte @Nullable [] value) throws Exception {
        if (retractable == null) {
            retractable = Retractions.arePossibleIn(StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                    .getCallerClass());
        }
        add(state, value, retractable);
    }

    private void add(AggregateState state, byte @Nullable [] value, boolean counting) throws Exception {
        if (value != null && (counting || state.counted)) {
            Tally.of(fold).add(counted(state), value, 1);
        } else {
            state.result = fold.combine(state.result, value);
        }
    }

    public void retract(AggregateState state, byte @Nullable [] bytes) throws Exception {
        if (bytes == null) {
            return;
        }
        if (!state.counted && state.result != null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    fold.sqlName()
                            + ": a row is retracted, but the state was built from an append-only input; start the job without that state");
        }
        Tally.of(fold).add(counted(state), bytes, -1);
    }

    /** What was kept without counting goes on as one row. */
    private AggregateState counted(AggregateState state) throws Exception {
        if (!state.counted && state.result != null) {
            Tally.of(fold).add(state, state.result, 1);
        }
        state.counted = true;
        return state;
    }

    public void merge(AggregateState state, Iterable<AggregateState> others) throws Exception {
        for (AggregateState other : others) {
            if (other.counted) {
                Tally.of(fold).merge(counted(state), other);
            } else {
                add(state, other.result, false);
            }
        }
    }

    @Override
    public byte @Nullable [] getValue(AggregateState state) {
        try {
            return state.counted ? Tally.of(fold).result(state) : state.result;
        } catch (Exception unreadable) {
            throw new IllegalStateException("the state of " + fold.sqlName() + " cannot be read", unreadable);
        }
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return AggregateTypes.of(fold.sqlName(), AggregateState.TYPE);
    }
}
