package io.bytea.flink.internal.function;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.ValueMapper;
import io.bytea.flink.internal.ValueMapper.Converter;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.function.ByteStrings;
import io.bytea.internal.function.SortKeys;
import io.bytea.internal.type.SqlType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.runtime.typeutils.InternalSerializers;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.apache.flink.table.types.logical.VarCharType;
import org.jspecify.annotations.Nullable;

/**
 * Turns a value with bytes into a string and back, so that Flink's own aggregates can compare it. Bytes become their hex,
 * which sorts as they do, and any other value the hex of Flink's form for it in state. Only bytea's planner hooks call
 * these. Compiled plans hold the names, and savepoints the strings.
 */
public final class PackedValue extends ScalarFunction implements SpecializedFunction {
    /** The three functions. */
    public enum Step {
        PACK,
        /** An array or a row starts with a key that sorts as PostgreSQL sorts it, and a blank. */
        PACK_ORDERED,
        /** It also takes the array or the multiset that an aggregate has made of the strings. A second argument has the result's type. */
        UNPACK;

        public String sqlName() {
            return "$bytea_" + name().toLowerCase(Locale.ROOT) + "$1";
        }
    }

    private static final long serialVersionUID = 1L;

    private final Step step;
    private final LogicalType from;
    private final LogicalType to;
    private transient @Nullable Converter converter;

    /** The function as the module lists it. */
    public PackedValue(Step step) {
        this(step, VarCharType.STRING_TYPE, VarCharType.STRING_TYPE);
    }

    private PackedValue(Step step, LogicalType from, LogicalType to) {
        this.step = step;
        this.from = from;
        this.to = to;
    }

    @Override
    public UserDefinedFunction specialize(SpecializedContext context) {
        CallContext call = context.getCallContext();
        return new PackedValue(
                step,
                call.getArgumentDataTypes().get(0).getLogicalType(),
                call.getOutputDataType().orElseThrow().getLogicalType());
    }

    public @Nullable Object eval(@Nullable Object... arguments) {
        if (converter == null) {
            converter = step != Step.UNPACK
                    ? packer(from)
                    : ValueMapper.of(
                            from, to, (text, type) -> text.is(LogicalTypeRoot.VARCHAR) ? unpacker(type) : null);
        }
        return converter.convertNullable(arguments[0]);
    }

    private Converter packer(LogicalType type) {
        if (type.is(LogicalTypeFamily.BINARY_STRING)) {
            return bytes -> StringData.fromBytes(Hex.encode((byte[]) bytes));
        }
        TypeSerializer<Object> serializer = InternalSerializers.create(type);
        DataOutputSerializer packed = new DataOutputSerializer(Long.SIZE);
        return value -> {
            try {
                packed.clear();
                serializer.serialize(value, packed);
                byte[] hex = Hex.encode(packed.getCopyOfBuffer());
                return StringData.fromBytes(
                        step == Step.PACK
                                ? hex
                                : ByteStrings.concat(
                                        new byte[][] {Hex.encode(SortKeys.ofNested(toParts(value, type))), {' '}, hex
                                        }));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
    }

    private static @Nullable Object toParts(@Nullable Object value, LogicalType type) {
        List<LogicalType> parts = type.getChildren();
        if (value instanceof ArrayData array) {
            ArrayData.ElementGetter getter =
                    ArrayData.createElementGetter(parts.get(0).copy(true));
            return IntStream.range(0, array.size())
                    .mapToObj(i -> toParts(getter.getElementOrNull(array, i), parts.get(0)))
                    .toList();
        }
        return value instanceof RowData row
                ? IntStream.range(0, parts.size())
                        .mapToObj(i -> toParts(
                                RowData.createFieldGetter(parts.get(i).copy(true), i)
                                        .getFieldOrNull(row),
                                parts.get(i)))
                        .toList()
                : FlinkValues.scalarToCore(value);
    }

    private static Converter unpacker(LogicalType type) {
        if (type.is(LogicalTypeFamily.BINARY_STRING)) {
            return PackedValue::bytesOf;
        }
        TypeSerializer<Object> serializer = InternalSerializers.create(type);
        return text -> {
            try {
                return serializer.deserialize(new DataInputDeserializer(bytesOf(text)));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        };
    }

    private static byte[] bytesOf(Object packed) {
        Text text = (Text) requireNonNull(FlinkValues.scalarToCore(packed));
        int blank = Words.indexOf(text.array(), text.from(), text.to(), (byte) ' ');
        return requireNonNull(Hex.decodeDigits(
                blank < text.to() ? new Text(text.array(), blank + 1, text.to()) : text, ErrorMode.RAISE));
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .inputTypeStrategy(new CheckedArguments(step.sqlName() + "(x)", call -> {}, index -> SqlType.TEXT))
                .outputTypeStrategy(
                        step == Step.UNPACK
                                ? call -> TypeStrategies.argument(1)
                                        .inferType(call)
                                        .map(this::asNullableAsPlanned)
                                : TypeStrategies.explicit(DataTypes.STRING().toInternal()))
                .build();
    }

    /** Saves a cast to NOT NULL, which Flink 1.20 cannot compile for an array of bytes. */
    private DataType asNullableAsPlanned(DataType result) {
        return to.isNullable() ? result : result.notNull();
    }
}
