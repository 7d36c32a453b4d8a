package io.bytea.flink.internal.function;

import io.bytea.internal.sql.typing.LongCalls;
import java.nio.ByteBuffer;
import java.util.Set;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.jspecify.annotations.Nullable;

/**
 * Whether a value is one of many constants, which come packed in one literal: Flink generates a field for each literal,
 * and cannot compile thousands. Only bytea's planner hooks call it. Compiled plans hold its name and the packing.
 */
public final class AmongConstants extends ScalarFunction implements SpecializedFunction {
    public static final String NAME = "$bytea_among$1";

    private static final long serialVersionUID = 1L;

    private final byte[] packed;
    private transient Set<ByteBuffer> constants = Set.of();

    public AmongConstants(byte[] packed) {
        this.packed = packed;
    }

    @Override
    public void open(FunctionContext context) {
        constants = LongCalls.unpack(packed);
    }

    public @Nullable Boolean eval(byte @Nullable [] value, byte[] unpackedAlready) {
        return value == null ? null : constants.contains(ByteBuffer.wrap(value));
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .outputTypeStrategy(TypeStrategies.explicit(DataTypes.BOOLEAN()))
                .build();
    }

    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        return new AmongConstants(
                context.getCallContext().getArgumentValue(1, byte[].class).orElseThrow());
    }
}
