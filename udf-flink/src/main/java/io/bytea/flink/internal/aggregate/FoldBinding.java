package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.AggregateState;
import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.flink.internal.hooks.Retractions;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Fold;
import io.bytea.internal.function.RetractableAccumulator;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.util.function.ThrowingConsumer;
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

    public void accumulate(AggregateState state, @Nullable Object... row) throws Exception {
        if (retractable == null) {
            retractable = Retractions.arePossible();
        }
        add(state, FlinkValues.toBytes(row[0]), retractable);
    }

    private void add(AggregateState state, byte @Nullable [] value, boolean counting) throws Exception {
        if (value != null && (counting || state.counted)) {
            count(state, rows -> rows.add(value, 1));
        } else {
            state.result = fold.combine(state.result, value);
        }
    }

    public void retract(AggregateState state, @Nullable Object... row) throws Exception {
        byte[] bytes = FlinkValues.toBytes(row[0]);
        if (bytes == null) {
            return;
        }
        if (!state.counted && state.result != null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    fold.sqlName()
                            + ": a row is retracted, but the state was built from an append-only input; start the job without that state");
        }
        count(state, rows -> rows.add(bytes, -1));
    }

    /** A result that was kept without counting goes on as one row. */
    private void count(AggregateState state, ThrowingConsumer<RetractableAccumulator, Exception> change)
            throws Exception {
        RetractableAccumulator rows = rowsOf(state);
        if (!state.counted && state.result != null) {
            rows.add(state.result, 1);
        }
        change.accept(rows);
        state.counted = true;
        state.result = rows.extreme();
        state.ones = rows.ones();
    }

    private RetractableAccumulator rowsOf(AggregateState state) {
        return new RetractableAccumulator(fold, new Counts(state.counts), state.result, state.ones);
    }

    public void merge(AggregateState state, Iterable<AggregateState> others) throws Exception {
        for (AggregateState other : others) {
            if (other.counted) {
                count(state, rows -> rows.merge(rowsOf(other)));
            } else {
                add(state, other.result, false);
            }
        }
    }

    @Override
    public byte @Nullable [] getValue(AggregateState state) {
        try {
            return state.counted ? rowsOf(state).result() : state.result;
        } catch (Exception unreadable) {
            throw new IllegalStateException("the state of " + fold.sqlName() + " cannot be read", unreadable);
        }
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAggregate(fold.sqlName(), AggregateState.TYPE);
    }
}
