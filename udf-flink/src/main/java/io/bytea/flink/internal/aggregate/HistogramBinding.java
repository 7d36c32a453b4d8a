package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.function.Histogram;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** {@code bytea_histogram}, whose state is a plain array of counts. */
public final class HistogramBinding extends AggregateFunction<ArrayData, long[]> {
    private static final long serialVersionUID = 1L;

    @Override
    public long[] createAccumulator() {
        return new Histogram().state();
    }

    public void accumulate(long[] state, @Nullable Object... row) {
        count(state, FlinkValues.toBytes(row[0]), 1);
    }

    public void retract(long[] state, @Nullable Object... row) {
        count(state, FlinkValues.toBytes(row[0]), -1);
    }

    private static void count(long[] state, byte @Nullable [] value, int change) {
        if (value != null) {
            new Histogram(state).count(value, change);
        }
    }

    public void merge(long[] state, Iterable<long[]> others) {
        others.forEach(other -> new Histogram(state).merge(new Histogram(other)));
    }

    @Override
    public @Nullable ArrayData getValue(long[] state) {
        long[] counts = new Histogram(state).result();
        return counts == null ? null : new GenericArrayData(counts);
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAggregate(
                Histogram.NAME,
                DataTypes.ARRAY(DataTypes.BIGINT().notNull().bridgedTo(long.class))
                        .bridgedTo(long[].class));
    }
}
