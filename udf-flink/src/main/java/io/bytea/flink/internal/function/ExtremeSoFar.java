package io.bytea.flink.internal.function;

import io.bytea.internal.function.RunningExtremes;
import io.bytea.internal.type.SqlType;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.jspecify.annotations.Nullable;

/**
 * {@link RunningExtremes} as a filter. Only bytea's planner hooks call it, with a literal that has {@code <} or {@code >}
 * for each value, then the values, and then the group's keys.
 */
public final class ExtremeSoFar extends ScalarFunction {
    public static final String NAME = "$bytea_extreme_so_far$1";

    private static final long serialVersionUID = 1L;

    private transient @Nullable RunningExtremes extremes;

    public boolean eval(@Nullable Object... arguments) {
        if (extremes == null) {
            extremes = new RunningExtremes(String.valueOf(arguments[0]));
        }
        if (!extremes.isWorthAsking()) {
            return true;
        }
        for (int i = 1; i < arguments.length; i++) {
            arguments[i] = FlinkValues.scalarToCore(arguments[i]);
        }
        return extremes.mayCount(arguments, 1);
    }

    @Override
    public boolean isDeterministic() {
        return false;
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .inputTypeStrategy(new CheckedArguments(NAME + "(x)", planned -> {}, index -> SqlType.TEXT))
                .outputTypeStrategy(
                        TypeStrategies.explicit(DataTypes.BOOLEAN().notNull().bridgedTo(boolean.class)))
                .build();
    }
}
