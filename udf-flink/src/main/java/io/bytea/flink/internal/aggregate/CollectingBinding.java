package io.bytea.flink.internal.aggregate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.function.CollectedRows;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** {@code bytea_array_agg} and {@code bytea_concat_agg}. The planner asks for a copy for each call, which knows the result's type. */
public final class CollectingBinding extends AggregateFunction<Object, CollectedState> implements SpecializedFunction {
    private static final long serialVersionUID = 1L;

    private final CollectedRows.Result result;
    private final SqlType type;

    public CollectingBinding(CollectedRows.Result result, SqlType type) {
        this.result = result;
        this.type = type;
    }

    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        return new CollectingBinding(
                result,
                FlinkValues.typeOf(context.getCallContext().getOutputDataType().orElseThrow()));
    }

    @Override
    public CollectedState createAccumulator() {
        return new CollectedState();
    }

    public void accumulate(CollectedState state, @Nullable Object... row) throws Exception {
        change(state, stored(row), 1);
    }

    public void retract(CollectedState state, @Nullable Object... row) throws Exception {
        change(state, stored(row), -1);
    }

    private byte @Nullable [] stored(@Nullable Object[] row) {
        Arrays.setAll(row, i -> FlinkValues.scalarToCore(row[i]));
        return result.store(row);
    }

    private static void change(CollectedState state, byte @Nullable [] row, long count) throws Exception {
        if (row == null) {
            return;
        }
        Counts counts = new Counts(state.counts);
        if (CollectedRows.isDistinct(row) || (count > 0 && !state.counts.isEmpty() && counts.get(key(row)) < 0)) {
            counts.add(key(row), count);
        } else if (count > 0) {
            state.rows.add(row);
        } else {
            remove(state, row, -count);
        }
    }

    private static void remove(CollectedState state, byte[] row, long count) throws Exception {
        List<byte[]> kept = new ArrayList<>();
        long left = count;
        for (byte[] other : rowsOf(state)) {
            if (left > 0 && Arrays.equals(row, other)) {
                left--;
            } else {
                kept.add(other);
            }
        }
        state.rows.clear();
        state.rows.addAll(kept);
        new Counts(state.counts).add(key(row), -left);
    }

    /** An array would be compared by identity. */
    private static String key(byte[] row) {
        return new String(row, ISO_8859_1);
    }

    private static Iterable<byte[]> rowsOf(CollectedState state) throws Exception {
        return Objects.requireNonNullElse(state.rows.get(), List.of());
    }

    public void merge(CollectedState state, Iterable<CollectedState> others) throws Exception {
        for (CollectedState other : others) {
            for (byte[] row : rowsOf(other)) {
                change(state, row, 1);
            }
            for (Map.Entry<String, Long> row : new Counts(other.counts).entries()) {
                change(state, row.getKey().getBytes(ISO_8859_1), row.getValue());
            }
        }
    }

    @Override
    public @Nullable Object getValue(CollectedState state) {
        CollectedRows all = new CollectedRows(result);
        try {
            rowsOf(state).forEach(all::addStored);
            for (Map.Entry<String, Long> row : new Counts(state.counts).entries()) {
                if (row.getValue() > 0) {
                    all.addStored(row.getKey().getBytes(ISO_8859_1));
                }
            }
        } catch (Exception unreadable) {
            throw new IllegalStateException("the state of " + result.sqlName() + " cannot be read", unreadable);
        }
        return FlinkValues.fromCore(all.result(), type);
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAggregate(result.sqlName(), CollectedState.TYPE);
    }
}
