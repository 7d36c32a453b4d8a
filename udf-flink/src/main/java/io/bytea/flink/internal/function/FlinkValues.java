package io.bytea.flink.internal.function;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Casts;
import io.bytea.internal.registry.Argument;
import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.core.memory.MemorySegment;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericMapData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.data.binary.BinaryStringData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.apache.flink.table.types.logical.ArrayType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.jspecify.annotations.Nullable;

/** Converts between Flink's internal values and the core's. */
public final class FlinkValues {
    private FlinkValues() {}

    public static SqlType typeOf(DataType type) {
        return FlinkTypes.of(type.getLogicalType());
    }

    static List<Argument> describe(CallContext call) {
        List<Argument> arguments = new ArrayList<>();
        for (DataType type : call.getArgumentDataTypes()) {
            int index = arguments.size();
            SqlType given = typeOf(type).isText() && call.isArgumentLiteral(index) && call.isArgumentNull(index)
                    ? SqlType.NULL
                    : typeOf(type);
            arguments.add(new Argument(
                    given,
                    call.isArgumentLiteral(index) ? constant(call, index, given).orElse(null) : null));
        }
        return arguments;
    }

    private static Optional<?> constant(CallContext call, int index, SqlType type) {
        return switch (type.kind()) {
            case STRING -> call.getArgumentValue(index, String.class).map(Text::of);
            case BINARY, FIXED_BINARY -> call.getArgumentValue(index, byte[].class);
            case TINYINT -> call.getArgumentValue(index, Byte.class);
            case SMALLINT -> call.getArgumentValue(index, Short.class);
            case INT -> call.getArgumentValue(index, Integer.class);
            case BIGINT -> call.getArgumentValue(index, Long.class);
            default -> Optional.empty();
        };
    }

    public static @Nullable Object fromCore(@Nullable Object result, SqlType type) {
        if (result instanceof List<?> elements) {
            return new GenericArrayData(elements.stream()
                    .map(value -> fromCore(value, type.part(0)))
                    .toArray());
        }
        if (result instanceof Map<?, ?> texts) {
            Map<StringData, StringData> entries = new LinkedHashMap<>();
            texts.forEach((key, value) ->
                    entries.put(StringData.fromString((String) key), StringData.fromString((String) value)));
            return new GenericMapData(entries);
        }
        if (result instanceof float[] floats) {
            return new GenericArrayData(floats);
        }
        if (result instanceof long[] longs) {
            return new GenericArrayData(longs);
        }
        if (result instanceof Text text) {
            return StringData.fromBytes(text.copy());
        }
        if (result instanceof Instant time) {
            return TimestampData.fromInstant(time);
        }
        if (result instanceof BigDecimal millis && type.isTimestamp()) {
            BigDecimal whole = millis.setScale(0, RoundingMode.FLOOR);
            return TimestampData.fromEpochMillis(
                    whole.longValue(), millis.subtract(whole).movePointRight(6).intValue());
        }
        if (result instanceof BigDecimal decimal) {
            return DecimalData.fromBigDecimal(decimal, type.size(), type.scale());
        }
        return result instanceof byte[] text && type.isText() ? StringData.fromBytes(text) : result;
    }

    static @Nullable Object toCore(@Nullable Object value, LogicalType type) {
        if (!(value instanceof ArrayData array)) {
            return scalarToCore(value);
        }
        LogicalType element = ((ArrayType) type).getElementType();
        if (element.is(LogicalTypeRoot.FLOAT) && !hasNull(array)) {
            return array.toFloatArray();
        }
        if (element.is(LogicalTypeRoot.NULL)) {
            return Collections.nCopies(array.size(), null);
        }
        List<@Nullable Object> elements = new ArrayList<>(array.size());
        ArrayData.ElementGetter getter = ArrayData.createElementGetter(element.copy(true));
        for (int i = 0; i < array.size(); i++) {
            elements.add(scalarToCore(getter.getElementOrNull(array, i)));
        }
        return elements;
    }

    private static boolean hasNull(ArrayData array) {
        for (int i = 0; i < array.size(); i++) {
            if (array.isNullAt(i)) {
                return true;
            }
        }
        return false;
    }

    public static @Nullable Object scalarToCore(@Nullable Object value) {
        if (value instanceof BinaryStringData string) {
            return text(string);
        }
        if (value instanceof TimestampData time) {
            return BigDecimal.valueOf(time.getMillisecond()).add(BigDecimal.valueOf(time.getNanoOfMillisecond(), 6));
        }
        return value instanceof DecimalData decimal ? decimal.toBigDecimal() : value;
    }

    /** For an aggregate's argument, which may be a text literal. */
    public static byte @Nullable [] toBytes(@Nullable Object value) {
        return value instanceof BinaryStringData literal
                ? Casts.fromText(text(literal), ErrorMode.RAISE)
                : (byte[]) value;
    }

    private static Text text(BinaryStringData string) {
        MemorySegment[] segments = string.getSegments();
        return segments.length == 1 && !segments[0].isOffHeap()
                ? new Text(segments[0].getArray(), string.getOffset(), string.getOffset() + string.getSizeInBytes())
                : Text.of(string.toBytes());
    }
}
