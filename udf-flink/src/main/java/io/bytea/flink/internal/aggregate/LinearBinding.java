package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.function.LinearTotal;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.type.SqlType;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** A {@link LinearTotal}, whose state is a plain array. */
public final class LinearBinding extends AggregateFunction<Object, long[]> {
    private static final long serialVersionUID = 1L;
    private final String name;
    private final long[] empty;

    public LinearBinding(String name) {
        this.name = name;
        empty = ((LinearTotal)
                        FunctionRegistry.aggregate(name).orElseThrow().start().get())
                .state();
    }

    @Override
    public long[] createAccumulator() {
        return empty.clone();
    }

    public void accumulate(long[] state, @Nullable Object... row) {
        count(state, FlinkValues.toBytes(row[0]), 1);
    }

    public void retract(long[] state, @Nullable Object... row) {
        count(state, FlinkValues.toBytes(row[0]), -1);
    }

    private void count(long[] state, byte @Nullable [] value, int change) {
        if (value != null) {
            LinearTotal.on(name, state).count(value, change);
        }
    }

    public void merge(long[] state, Iterable<long[]> others) {
        others.forEach(LinearTotal.on(name, state)::merge);
    }

    @Override
    public @Nullable Object getValue(long[] state) {
        return FlinkValues.fromCore(LinearTotal.on(name, state).result(), SqlType.BYTES);
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAggregate(
                name,
                DataTypes.ARRAY(DataTypes.BIGINT().notNull().bridgedTo(long.class))
                        .bridgedTo(long[].class));
    }
}
