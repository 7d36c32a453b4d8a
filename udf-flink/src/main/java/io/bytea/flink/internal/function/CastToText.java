package io.bytea.flink.internal.function;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.type.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.Optional;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.Expressions;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;

/** {@code x::TEXT}: planned as {@code bytea_text} for bytes, and as Flink's cast for any other type. */
public final class CastToText extends ScalarFunction implements SpecializedFunction {
    private static final long serialVersionUID = 1L;

    private final @Nullable ExpressionEvaluator cast;
    private transient @Nullable MethodHandle handle;

    public CastToText(@Nullable ExpressionEvaluator cast) {
        this.cast = cast;
    }

    @Override
    public void open(FunctionContext context) {
        handle = requireNonNull(cast).open(context).asType(MethodType.methodType(String.class, Object.class));
    }

    public @Nullable StringData eval(@Nullable Object value) {
        try {
            return value == null
                    ? null
                    : StringData.fromString((String) requireNonNull(handle).invokeExact(value));
        } catch (Throwable failure) {
            throw new FlinkRuntimeException(failure);
        }
    }

    @Override
    public void close() {
        if (cast != null) {
            cast.close();
        }
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return CheckedArguments.ofAnyValue(
                FunctionRegistry.CAST_TO_TEXT, TypeStrategies.explicit(FlinkTypes.toFlink(SqlType.TEXT)));
    }

    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        DataType type = context.getCallContext().getArgumentDataTypes().get(0);
        Optional<String> function = FunctionRegistry.castToText(FlinkValues.typeOf(type));
        if (function.isPresent()) {
            return new ByteaFunction(function.get(), context);
        }
        // An evaluator cannot be opened with Flink's internal string as its result.
        return new CastToText(context.createEvaluator(
                Expressions.$("x").cast(DataTypes.STRING()),
                DataTypes.STRING(),
                DataTypes.FIELD("x", type.nullable().toInternal())));
    }
}
