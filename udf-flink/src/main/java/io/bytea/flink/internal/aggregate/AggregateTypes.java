package io.bytea.flink.internal.aggregate;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.function.CheckedArguments;
import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.Argument;
import io.bytea.internal.registry.FunctionRegistry;
import java.util.List;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;

/** Tells Flink an aggregate's types, from the function registry. */
final class AggregateTypes {
    private AggregateTypes() {}

    static TypeInference of(String name, DataType state) {
        Aggregate aggregate = FunctionRegistry.aggregate(name).orElseThrow();
        return TypeInference.newBuilder()
                .inputTypeStrategy(new CheckedArguments(
                        aggregate.signature().written(name),
                        planned -> aggregate.check(describe(planned)),
                        index -> aggregate.signature().parameter(index).kind().usualType()))
                .accumulatorTypeStrategy(TypeStrategies.explicit(state))
                .outputTypeStrategy(TypeStrategies.explicit(FlinkTypes.toFlink(aggregate.result())))
                .build();
    }

    /** An aggregate is not told which arguments are literals, so all text is refused where bytes are wanted. */
    private static List<Argument> describe(CallContext planned) {
        return planned.getArgumentDataTypes().stream()
                .map(type -> new Argument(FlinkValues.typeOf(type), null))
                .toList();
    }
}
