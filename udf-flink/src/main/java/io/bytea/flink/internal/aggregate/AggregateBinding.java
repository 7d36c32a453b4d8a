package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.AggregateState;
import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.catalog.Aggregate;
import io.bytea.internal.catalog.Argument;
import io.bytea.internal.catalog.SqlType;
import io.bytea.internal.codec.SqlState;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.jspecify.annotations.Nullable;

/** Any of the aggregates. Rows are counted only where they can be retracted, so an append-only stream keeps one value. */
public final class AggregateBinding extends AggregateFunction<byte[], AggregateState> {
    private static final long serialVersionUID = 1L;
    private final Aggregate aggregate;
    private transient @Nullable Boolean retractable;

    public AggregateBinding(Aggregate aggregate) {
        this.aggregate = aggregate;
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
            Tally.of(aggregate).add(counted(state), value, 1);
        } else {
            state.result = aggregate.combine(state.result, value);
        }
    }

    public void retract(AggregateState state, byte @Nullable [] bytes) throws Exception {
        if (bytes == null) {
            return;
        }
        if (!state.counted && state.result != null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    aggregate.sqlName()
                            + ": a row is retracted, but the state was built from an append-only input; start the job without that state");
        }
        Tally.of(aggregate).add(counted(state), bytes, -1);
    }

    /** What was kept without counting goes on as one row. */
    private AggregateState counted(AggregateState state) throws Exception {
        if (!state.counted && state.result != null) {
            Tally.of(aggregate).add(state, state.result, 1);
        }
        state.counted = true;
        return state;
    }

    public void merge(AggregateState state, Iterable<AggregateState> others) throws Exception {
        for (AggregateState other : others) {
            if (other.counted) {
                Tally.of(aggregate).merge(counted(state), other);
            } else {
                add(state, other.result, false);
            }
        }
    }

    @Override
    public byte @Nullable [] getValue(AggregateState state) {
        try {
            return state.counted ? Tally.of(aggregate).result(state) : state.result;
        } catch (Exception unreadable) {
            throw new IllegalStateException("the state of " + aggregate.sqlName() + " cannot be read", unreadable);
        }
    }

    /** An aggregate is not told which arguments are literals, so all text is refused. */
    private void check(CallContext planned) {
        aggregate.check(planned.getArgumentDataTypes().stream()
                .map(type -> new Argument(FlinkValues.typeOf(type), null))
                .toList());
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .inputTypeStrategy(
                        new CheckedArguments(aggregate.sqlName() + "(b)", this::check, index -> SqlType.BYTES))
                .accumulatorTypeStrategy(TypeStrategies.explicit(AggregateState.TYPE))
                .outputTypeStrategy(TypeStrategies.explicit(DataTypes.BYTES()))
                .build();
    }
}
