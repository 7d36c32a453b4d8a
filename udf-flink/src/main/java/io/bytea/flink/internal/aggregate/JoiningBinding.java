package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.function.JoinedValues;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** {@code bytea_string_agg}. It counts equal rows, so that one can be taken back. */
public final class JoiningBinding extends AggregateFunction<byte[], JoinedRows> {
    private static final long serialVersionUID = 1L;

    @Override
    public JoinedRows createAccumulator() {
        return new JoinedRows();
    }

    public void accumulate(JoinedRows state, @Nullable Object... row) throws Exception {
        count(state, row, 1);
    }

    public void retract(JoinedRows state, @Nullable Object... row) throws Exception {
        count(state, row, -1);
    }

    private static void count(JoinedRows state, @Nullable Object[] row, int change) throws Exception {
        if (row[0] != null) {
            row[0] = FlinkValues.toBytes(row[0]);
            row[1] = FlinkValues.toBytes(row[1]);
            row[row.length - 1] = FlinkValues.scalarToCore(row[row.length - 1]);
            JoinedValues.count(new Counts(state.counts), row, change);
        }
    }

    public void merge(JoinedRows state, Iterable<JoinedRows> others) throws Exception {
        for (JoinedRows other : others) {
            new Counts(state.counts).addAll(new Counts(other.counts));
        }
    }

    @Override
    public byte @Nullable [] getValue(JoinedRows state) {
        try {
            return JoinedValues.of(new Counts(state.counts)).result();
        } catch (Exception unreadable) {
            throw new IllegalStateException("the state of " + JoinedValues.NAME + " cannot be read", unreadable);
        }
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAggregate(JoinedValues.NAME, JoinedRows.TYPE);
    }
}
