package io.bytea.internal.file.orc;

import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.orc.TypeDescription;
import org.apache.orc.TypeDescription.Category;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.ListColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.MapColumnVector;
import org.apache.orc.storage.ql.exec.vector.MultiValuedColumnVector;
import org.apache.orc.storage.ql.exec.vector.StructColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.UnionColumnVector;
import org.jspecify.annotations.Nullable;

/** Converts ORC's types and values to bytea's. A union is a struct with a field for each choice. */
final class OrcValues {
    private OrcValues() {}

    /** Spark stores a timestamp without a zone as microseconds in a marked integer. */
    private static boolean isSparkTimestamp(TypeDescription type) {
        return type.getCategory() == Category.LONG
                && "timestamp_ntz".equals(type.getAttributeValue("spark.sql.catalyst.type"));
    }

    static boolean isCommon(TypeDescription type) {
        boolean rare = switch (type.getCategory()) {
            case UNION, TIMESTAMP, TIMESTAMP_INSTANT, Geometry, Geography -> true;
            default -> false;
        };
        return !rare
                && (type.getChildren() == null || type.getChildren().stream().allMatch(OrcValues::isCommon));
    }

    static SqlType typeOf(TypeDescription type) {
        List<TypeDescription> parts = type.getChildren();
        return switch (type.getCategory()) {
            case BOOLEAN -> SqlType.BOOLEAN;
            case BYTE -> SqlType.TINYINT;
            case SHORT -> SqlType.SMALLINT;
            case INT -> SqlType.INT;
            case LONG -> SqlType.of(isSparkTimestamp(type) ? Kind.TIMESTAMP : Kind.BIGINT);
            case FLOAT -> SqlType.FLOAT;
            case DOUBLE -> SqlType.DOUBLE;
            case DECIMAL -> SqlType.decimal(type.getPrecision(), type.getScale());
            case STRING, VARCHAR, CHAR -> SqlType.TEXT;
            case BINARY, Geometry, Geography -> SqlType.BYTES;
            case DATE -> SqlType.of(Kind.DATE);
            case TIMESTAMP -> SqlType.of(Kind.TIMESTAMP);
            case TIMESTAMP_INSTANT -> SqlType.of(Kind.TIMESTAMP_LTZ);
            case LIST -> SqlType.array(typeOf(parts.get(0)));
            case MAP -> SqlType.map(typeOf(parts.get(0)), typeOf(parts.get(1)));
            case STRUCT, UNION ->
                SqlType.struct(IntStream.range(0, parts.size())
                        .mapToObj(i -> new Field(
                                type.getCategory() == Category.UNION
                                        ? "field" + i
                                        : type.getFieldNames().get(i),
                                typeOf(parts.get(i))))
                        .toList());
        };
    }

    static @Nullable Object get(TypeDescription type, ColumnVector vector, int index) {
        int row = vector.isRepeating ? 0 : index;
        if (!vector.noNulls && vector.isNull[row]) {
            return null;
        }
        List<TypeDescription> parts = type.getChildren();
        return switch (type.getCategory()) {
            case BOOLEAN, BYTE, SHORT, INT, LONG, DATE -> fromLong(type, ((LongColumnVector) vector).vector[row]);
            case FLOAT -> Float.valueOf((float) ((DoubleColumnVector) vector).vector[row]);
            case DOUBLE -> Double.valueOf(((DoubleColumnVector) vector).vector[row]);
            case DECIMAL ->
                vector instanceof LongColumnVector unscaled
                        ? BigDecimal.valueOf(unscaled.vector[row], type.getScale())
                        : ((DecimalColumnVector) vector)
                                .vector[row]
                                .getHiveDecimal()
                                .bigDecimalValue()
                                .setScale(type.getScale(), RoundingMode.HALF_UP);
            case STRING, VARCHAR, CHAR, BINARY, Geometry, Geography -> {
                BytesColumnVector bytes = (BytesColumnVector) vector;
                yield bytes.length[row] == 0
                        ? new byte[0]
                        : Arrays.copyOfRange(bytes.vector[row], bytes.start[row], bytes.start[row] + bytes.length[row]);
            }
            case TIMESTAMP, TIMESTAMP_INSTANT -> instant((TimestampColumnVector) vector, row);
            case LIST -> items(vector, row, item -> get(parts.get(0), ((ListColumnVector) vector).child, item));
            case MAP ->
                items(vector, row, item -> new @Nullable Object[] {
                    get(parts.get(0), ((MapColumnVector) vector).keys, item),
                    get(parts.get(1), ((MapColumnVector) vector).values, item)
                });
            case STRUCT ->
                IntStream.range(0, parts.size())
                        .mapToObj(i -> get(parts.get(i), ((StructColumnVector) vector).fields[i], row))
                        .toArray();
            case UNION -> {
                UnionColumnVector union = (UnionColumnVector) vector;
                yield IntStream.range(0, parts.size())
                        .mapToObj(i -> i == union.tags[row] ? get(parts.get(i), union.fields[i], row) : null)
                        .toArray();
            }
        };
    }

    private static Object fromLong(TypeDescription type, long value) {
        return switch (type.getCategory()) {
            case BOOLEAN -> Boolean.valueOf(value != 0);
            case BYTE -> Byte.valueOf((byte) value);
            case SHORT -> Short.valueOf((short) value);
            case INT -> Integer.valueOf((int) value);
            case DATE -> LocalDate.ofEpochDay(value);
            default -> isSparkTimestamp(type) ? Instant.EPOCH.plus(value, ChronoUnit.MICROS) : Long.valueOf(value);
        };
    }

    private static Object[] items(ColumnVector vector, int row, IntFunction<@Nullable Object> item) {
        MultiValuedColumnVector list = (MultiValuedColumnVector) vector;
        return IntStream.range((int) list.offsets[row], (int) (list.offsets[row] + list.lengths[row]))
                .mapToObj(item)
                .toArray();
    }

    /** The milliseconds include those of the fraction, which pyarrow makes negative before 1970. */
    static Instant instant(TimestampColumnVector times, int row) {
        return Instant.ofEpochSecond(
                Math.floorDiv(times.time[row] - times.nanos[row] / 1_000_000, 1000), times.nanos[row]);
    }
}
