package io.bytea.flink.internal.source;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericMapData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.IntType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;
import org.apache.flink.table.types.logical.utils.LogicalTypeUtils;
import org.jspecify.annotations.Nullable;

/** Converts between Flink's columns and the readers'. */
public final class FlinkColumns {
    /** By precision. */
    private static final long[] NANOS_OF_LAST_DIGIT =
            LongStream.iterate(1_000_000_000, nanos -> nanos / 10).limit(10).toArray();

    private FlinkColumns() {}

    public static List<Field> fields(RowType row) {
        for (LogicalType type : row.getChildren()) {
            if (FlinkTypes.of(type)
                    .holds(part -> part.is(Kind.OTHER) || part.is(Kind.NULL) || part.is(Kind.INTERVAL))) {
                throw SqlState.FEATURE_NOT_SUPPORTED.error("the bytea format cannot fill a column of type " + type);
            }
        }
        return FlinkTypes.of(row).fields();
    }

    static @Nullable Object toFlink(LogicalType type, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        List<LogicalType> parts = type.getChildren();
        return switch (type.getTypeRoot()) {
            case CHAR, VARCHAR -> StringData.fromBytes((byte[]) value);
            case DECIMAL ->
                DecimalData.fromBigDecimal(
                        (BigDecimal) value, LogicalTypeChecks.getPrecision(type), LogicalTypeChecks.getScale(type));
            case DATE -> Math.toIntExact(((LocalDate) value).toEpochDay());
            case TIME_WITHOUT_TIME_ZONE ->
                (int) (cut(((Duration) value).toNanos(), LogicalTypeChecks.getPrecision(type)) / 1_000_000);
            case TIMESTAMP_WITHOUT_TIME_ZONE, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
                timestamp((Instant) value, LogicalTypeChecks.getPrecision(type));
            case ARRAY -> array(parts.get(0), (Object[]) value);
            case MAP -> map(parts.get(0), parts.get(1), (Object[]) value);
            case MULTISET -> map(parts.get(0), new IntType(), (Object[]) value);
            case ROW ->
                GenericRowData.of(IntStream.range(0, parts.size())
                        .mapToObj(i -> toFlink(parts.get(i), ((Object[]) value)[i]))
                        .toArray());
            default -> value;
        };
    }

    /** Flink takes digits past the declared precision for part of the value in some operators, and drops them in others. */
    static TimestampData timestamp(Instant value, int precision) {
        int nanos = (int) cut(value.getNano(), precision);
        return TimestampData.fromEpochMillis(1000 * value.getEpochSecond() + nanos / 1_000_000, nanos % 1_000_000);
    }

    private static long cut(long nanos, int precision) {
        return nanos - nanos % NANOS_OF_LAST_DIGIT[precision];
    }

    /** Flink casts the array to one of its element's class. */
    private static GenericArrayData array(LogicalType element, Object[] items) {
        @Nullable
        Object[] array =
                (Object[]) Array.newInstance(LogicalTypeUtils.toInternalConversionClass(element), items.length);
        for (int i = 0; i < items.length; i++) {
            array[i] = toFlink(element, items[i]);
        }
        return new GenericArrayData(array);
    }

    private static GenericMapData map(LogicalType key, LogicalType value, Object[] entries) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (Object entry : entries) {
            map.put(toFlink(key, ((Object[]) entry)[0]), toFlink(value, ((Object[]) entry)[1]));
        }
        return new GenericMapData(map);
    }
}
