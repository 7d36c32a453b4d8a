package io.bytea.flink.internal.aggregate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.function.JoinedValues;
import java.util.Map;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.util.ExceptionUtils;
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
        if (row[0] instanceof byte[] value) {
            row[row.length - 1] = FlinkValues.scalarToCore(row[row.length - 1]);
            JoinedValues alone = new JoinedValues();
            alone.add(value, row);
            new Counts(state.counts).add(new String(alone.store(), ISO_8859_1), change);
        }
    }

    public void merge(JoinedRows state, Iterable<JoinedRows> others) throws Exception {
        for (JoinedRows other : others) {
            new Counts(state.counts).addAll(new Counts(other.counts));
        }
    }

    @Override
    public byte @Nullable [] getValue(JoinedRows state) {
        JoinedValues all = new JoinedValues();
        try {
            for (Map.Entry<String, Long> row : new Counts(state.counts).entries()) {
                for (long i = 0; i < row.getValue(); i++) {
                    all.merge(row.getKey().getBytes(ISO_8859_1));
                }
            }
        } catch (Exception unreadable) {
            ExceptionUtils.rethrow(unreadable);
        }
        return all.result();
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return AggregateTypes.of(JoinedValues.NAME, JoinedRows.TYPE);
    }
}
