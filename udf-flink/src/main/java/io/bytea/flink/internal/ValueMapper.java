package io.bytea.flink.internal;

import static java.util.Objects.requireNonNullElse;

import io.bytea.internal.type.SqlType;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericMapData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.MapData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.logical.ArrayType;
import org.apache.flink.table.types.logical.IntType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.MapType;
import org.apache.flink.table.types.logical.MultisetType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.VarCharType;
import org.apache.flink.table.types.logical.utils.LogicalTypeUtils;
import org.jspecify.annotations.Nullable;

/** Copies Flink's values from one type to another of the same shape, and converts some of their parts on the way. */
public final class ValueMapper {
    /** Converts a value that is not NULL. */
    public interface Converter {
        @Nullable
        Object convert(Object value);

        default @Nullable Object convertNullable(@Nullable Object value) {
            return value == null ? null : convert(value);
        }
    }

    /** Chooses the converter for a pair of types, or null to look inside them. */
    public interface Parts {
        @Nullable
        Converter between(LogicalType from, LogicalType to);
    }

    private ValueMapper() {}

    /** Returns a type with strings in place of the parts that pass the test. */
    public static LogicalType withText(LogicalType type, Predicate<SqlType> test) {
        List<LogicalType> parts =
                type.getChildren().stream().map(part -> withText(part, test)).toList();
        LogicalType changed = switch (type.getTypeRoot()) {
            case ARRAY -> new ArrayType(parts.get(0));
            case MULTISET -> new MultisetType(parts.get(0));
            case MAP -> new MapType(parts.get(0), parts.get(1));
            case ROW ->
                RowType.of(
                        parts.toArray(LogicalType[]::new),
                        ((RowType) type).getFieldNames().toArray(String[]::new));
            default -> test.test(FlinkTypes.of(type)) ? VarCharType.STRING_TYPE : type;
        };
        return changed.copy(type.isNullable());
    }

    public static Converter of(LogicalType from, LogicalType to, Parts chosen) {
        Converter own = chosen.between(from, to);
        if (own != null || from.equals(to)) {
            return requireNonNullElse(own, value -> value);
        }
        List<LogicalType> types = from.getChildren();
        List<Converter> parts = IntStream.range(0, types.size())
                .mapToObj(i -> of(types.get(i), to.getChildren().get(i), chosen))
                .toList();
        return switch (from.getTypeRoot()) {
            case ARRAY -> array(types.get(0), to.getChildren().get(0), parts.get(0));
            case MULTISET -> map(types.get(0), parts.get(0), new IntType(), count -> count);
            case MAP -> map(types.get(0), parts.get(0), types.get(1), parts.get(1));
            case ROW -> row(types, parts);
            default -> value -> value;
        };
    }

    /** Flink casts the array to one of its element's class. */
    private static Converter array(LogicalType from, LogicalType to, Converter element) {
        ArrayData.ElementGetter getter = ArrayData.createElementGetter(from.copy(true));
        Class<?> elementClass = LogicalTypeUtils.toInternalConversionClass(to);
        return value -> {
            ArrayData array = (ArrayData) value;
            @Nullable Object[] converted = (Object[]) Array.newInstance(elementClass, array.size());
            Arrays.setAll(converted, i -> element.convertNullable(getter.getElementOrNull(array, i)));
            return new GenericArrayData(converted);
        };
    }

    private static Converter map(LogicalType keyType, Converter key, LogicalType valueType, Converter entry) {
        ArrayData.ElementGetter keyGetter = ArrayData.createElementGetter(keyType.copy(true));
        ArrayData.ElementGetter valueGetter = ArrayData.createElementGetter(valueType.copy(true));
        return value -> {
            ArrayData keys = ((MapData) value).keyArray();
            ArrayData values = ((MapData) value).valueArray();
            Map<@Nullable Object, @Nullable Object> converted = new LinkedHashMap<>();
            for (int i = 0; i < keys.size(); i++) {
                converted.put(
                        key.convertNullable(keyGetter.getElementOrNull(keys, i)),
                        entry.convertNullable(valueGetter.getElementOrNull(values, i)));
            }
            return new GenericMapData(converted);
        };
    }

    /** The row keeps its kind. */
    public static Converter row(List<LogicalType> types, List<Converter> fields) {
        RowData.FieldGetter[] getters = IntStream.range(0, types.size())
                .mapToObj(i -> RowData.createFieldGetter(types.get(i).copy(true), i))
                .toArray(RowData.FieldGetter[]::new);
        Converter[] converters = fields.toArray(Converter[]::new);
        return value -> {
            RowData row = (RowData) value;
            GenericRowData converted = new GenericRowData(row.getRowKind(), getters.length);
            for (int i = 0; i < getters.length; i++) {
                converted.setField(i, converters[i].convertNullable(getters[i].getFieldOrNull(row)));
            }
            return converted;
        };
    }
}
