package io.bytea.flink.internal.function;

import io.bytea.ByteaException;
import io.bytea.flink.internal.FlinkTypes;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.ArgumentCount;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.ConstantArgumentCount;
import org.apache.flink.table.types.inference.InputTypeStrategy;
import org.apache.flink.table.types.inference.Signature;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.table.types.inference.TypeStrategy;

/**
 * Lets the core check a call, so that its errors read as they do on Spark. No argument is cast, and each is passed in
 * Flink's internal form.
 *
 * @param typeOfNull the type that an untyped NULL takes in each position
 */
public record CheckedArguments(String signature, Consumer<CallContext> check, IntFunction<SqlType> typeOfNull)
        implements InputTypeStrategy {
    static TypeInference.Builder inference(
            String name, io.bytea.internal.registry.Signature signature, Consumer<CallContext> check) {
        return TypeInference.newBuilder()
                .inputTypeStrategy(new CheckedArguments(
                        signature.written(name),
                        check,
                        index -> signature.parameter(index).kind().usualType()));
    }

    /**
     * Flink asks again when it generates code. By then it cannot say which arguments are literals, and the planner's hooks may
     * have added one, so the call is not checked a second time.
     */
    public static TypeInference ofAggregate(String name, DataType state) {
        Aggregate aggregate = FunctionRegistry.aggregate(name).orElseThrow();
        Consumer<CallContext> check = planned -> {
            if (knowsLiterals(planned)) {
                aggregate.check(FlinkValues.describe(planned));
            }
        };
        return inference(name, aggregate.signature(), check)
                .accumulatorTypeStrategy(TypeStrategies.explicit(state))
                .outputTypeStrategy(planned -> Optional.of(FlinkTypes.toFlink(aggregate.resultType(
                        FlinkValues.typeOf(planned.getArgumentDataTypes().get(0))))))
                .build();
    }

    private static boolean knowsLiterals(CallContext call) {
        try {
            IntStream.range(0, call.getArgumentDataTypes().size()).forEach(call::isArgumentLiteral);
            return true;
        } catch (UnsupportedOperationException generatingCode) {
            return false;
        }
    }

    /** For a function of one argument of any type. */
    public static TypeInference ofAnyValue(String name, TypeStrategy result) {
        Consumer<CallContext> check = planned -> {
            int count = planned.getArgumentDataTypes().size();
            if (count != 1) {
                throw SqlState.UNDEFINED_FUNCTION.error(name + " takes 1 argument, not " + count);
            }
        };
        return TypeInference.newBuilder()
                .inputTypeStrategy(new CheckedArguments(name + "(x)", check, index -> SqlType.TEXT))
                .outputTypeStrategy(result)
                .build();
    }

    @Override
    public ArgumentCount getArgumentCount() {
        return ConstantArgumentCount.any();
    }

    @Override
    public Optional<List<DataType>> inferInputTypes(CallContext call, boolean throwOnFailure) {
        try {
            check.accept(call);
        } catch (ByteaException refused) {
            if (throwOnFailure) {
                throw new ValidationException(refused.getMessage(), refused);
            }
            return Optional.empty();
        }
        List<DataType> types = call.getArgumentDataTypes();
        return Optional.of(IntStream.range(0, types.size())
                .mapToObj(i -> FlinkValues.typeOf(types.get(i)).is(Kind.NULL)
                        ? FlinkTypes.toFlink(typeOfNull.apply(i))
                        : types.get(i).toInternal())
                .toList());
    }

    @Override
    public List<Signature> getExpectedSignatures(FunctionDefinition definition) {
        return List.of(Signature.of(
                Signature.Argument.of(signature.substring(signature.indexOf('(') + 1, signature.length() - 1))));
    }
}
