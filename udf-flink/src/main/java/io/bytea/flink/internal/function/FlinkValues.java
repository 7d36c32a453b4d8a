package io.bytea.flink.internal.function;

import io.bytea.internal.catalog.Argument;
import io.bytea.internal.catalog.SqlType;
import io.bytea.internal.codec.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.memory.MemorySegment;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.binary.BinaryStringData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.CallContext;
import org.jspecify.annotations.Nullable;

/** Between Flink's types and internal values and the core's. */
public final class FlinkValues {
    private FlinkValues() {}

    public static SqlType typeOf(DataType type) {
        return switch (type.getLogicalType().getTypeRoot()) {
            case NULL -> SqlType.NULL;
            case BINARY, VARBINARY -> SqlType.BYTES;
            case CHAR, VARCHAR -> SqlType.TEXT;
            case TINYINT -> SqlType.TINYINT;
            case SMALLINT -> SqlType.SMALLINT;
            case INTEGER -> SqlType.INT;
            case BIGINT -> SqlType.BIGINT;
            case DECIMAL -> SqlType.DECIMAL;
            case BOOLEAN -> SqlType.BOOLEAN;
            case ARRAY -> SqlType.arrayOf(typeOf(type.getChildren().get(0)));
            default -> SqlType.OTHER;
        };
    }

    static DataType flinkType(SqlType type) {
        return switch (type) {
            case BYTES -> DataTypes.BYTES();
            case TEXT -> DataTypes.STRING().toInternal();
            case BYTES_ARRAY -> DataTypes.ARRAY(DataTypes.BYTES()).toInternal();
            case TEXT_ARRAY -> DataTypes.ARRAY(DataTypes.STRING()).toInternal();
            case SMALLINT -> DataTypes.SMALLINT();
            case INT -> DataTypes.INT();
            case BIGINT -> DataTypes.BIGINT();
            case BOOLEAN -> DataTypes.BOOLEAN();
            default -> throw new IllegalArgumentException("no function gives or prefers " + type);
        };
    }

    static List<Argument> describe(CallContext call) {
        List<Argument> arguments = new ArrayList<>();
        for (DataType type : call.getArgumentDataTypes()) {
            int index = arguments.size();
            SqlType ours = typeOf(type) == SqlType.TEXT && call.isArgumentLiteral(index) && call.isArgumentNull(index)
                    ? SqlType.NULL
                    : typeOf(type);
            Optional<?> constant = !call.isArgumentLiteral(index)
                    ? Optional.empty()
                    : ours == SqlType.TEXT
                            ? call.getArgumentValue(index, String.class).map(Text::of)
                            : ours == SqlType.BYTES ? call.getArgumentValue(index, byte[].class) : Optional.empty();
            arguments.add(new Argument(ours, constant.orElse(null)));
        }
        return arguments;
    }

    static @Nullable Object fromCore(@Nullable Object result, SqlType type) {
        if (result != null && type.isArray()) {
            SqlType element = type == SqlType.TEXT_ARRAY ? SqlType.TEXT : SqlType.BYTES;
            return new GenericArrayData(((List<?>) result)
                    .stream().map(value -> fromCore(value, element)).toArray());
        }
        return result != null && type == SqlType.TEXT ? StringData.fromBytes((byte[]) result) : result;
    }

    static @Nullable Object toCore(@Nullable Object value, SqlType type) {
        if (value != null && type.isArray()) {
            ArrayData array = (ArrayData) value;
            List<@Nullable Object> elements = new ArrayList<>(array.size());
            for (int i = 0; i < array.size(); i++) {
                elements.add(
                        array.isNullAt(i)
                                ? null
                                : type == SqlType.TEXT_ARRAY
                                        ? toCore(array.getString(i), SqlType.TEXT)
                                        : array.getBinary(i));
            }
            return elements;
        }
        if (!(value instanceof BinaryStringData string)) {
            return value instanceof DecimalData decimal ? decimal.toBigDecimal() : value;
        }
        MemorySegment[] segments = string.getSegments();
        return segments.length == 1 && !segments[0].isOffHeap()
                ? new Text(segments[0].getArray(), string.getOffset(), string.getOffset() + string.getSizeInBytes())
                : Text.of(string.toBytes());
    }
}
