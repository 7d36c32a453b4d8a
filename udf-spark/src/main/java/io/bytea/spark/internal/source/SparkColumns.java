package io.bytea.spark.internal.source;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.FileFormat;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import io.bytea.spark.internal.SparkTypes;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.util.Try;

/** Converts between Spark's columns and the readers'. */
public final class SparkColumns {

    private SparkColumns() {}

    public static List<Field> fields(StructType schema) {
        return SqlType.struct(fieldsWithLengths(schema)).withoutLengths().fields();
    }

    /** For reading, where a declared length pads a value or refuses it. */
    static List<Field> fieldsWithLengths(StructType schema) {
        return Stream.of(schema.fields()).map(SparkColumns::field).toList();
    }

    private static Field field(StructField field) {
        SqlType type = SparkTypes.of(field);
        if (type.holds(part -> part.is(Kind.OTHER) || part.is(Kind.NULL) || part.is(Kind.TIME))) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("the bytea source cannot fill a column of type "
                    + field.dataType().sql());
        }
        return new Field(field.name(), type);
    }

    /** Parquet has no intervals, so Spark notes them, like its variants, in the footer. */
    static StructType schema(FileFormat.Schema stored) {
        StructType converted = (StructType) SparkTypes.toSpark(SqlType.struct(stored.columns()));
        StructField[] fields = converted.fields().clone();
        if (stored.sparksSchema() != null) {
            for (StructField noted : notedFields(stored.sparksSchema())) {
                if (SparkTypes.of(noted.dataType()).holds(part -> part.is(Kind.INTERVAL) || part.is(Kind.VARIANT))
                        && converted.getFieldIndex(noted.name()).isDefined()) {
                    fields[converted.fieldIndex(noted.name())] =
                            DataTypes.createStructField(noted.name(), noted.dataType(), true);
                }
            }
        }
        return new StructType(fields);
    }

    /** A later release may have noted a type that this one does not know. */
    private static StructField[] notedFields(String json) {
        return Try.apply(() -> ((StructType) DataType.fromJson(json)).fields()).getOrElse(() -> new StructField[0]);
    }

    private static GenericInternalRow struct(SqlType type, @Nullable Object[] values) {
        return new GenericInternalRow(IntStream.range(0, values.length)
                .mapToObj(i -> toSpark(type.part(i), values[i]))
                .toArray());
    }

    static @Nullable Object toSpark(SqlType type, @Nullable Object value) {
        return value == null
                ? null
                : switch (type.kind()) {
                    case STRING -> UTF8String.fromBytes((byte[]) value);
                    case DECIMAL -> Decimal.apply((BigDecimal) value, type.size(), type.scale());
                    case DATE -> Math.toIntExact(((LocalDate) value).toEpochDay());
                    case TIMESTAMP, TIMESTAMP_LTZ -> DateTimeUtils.instantToMicros((Instant) value);
                    case ARRAY -> array(type.part(0), Stream.of((Object[]) value));
                    case MAP ->
                        new ArrayBasedMapData(
                                array(type.part(0), Stream.of((Object[]) value).map(entry -> ((Object[]) entry)[0])),
                                array(type.part(1), Stream.of((Object[]) value).map(entry -> ((Object[]) entry)[1])));
                    case STRUCT -> struct(type, (Object[]) value);
                    default -> value;
                };
    }

    private static GenericArrayData array(SqlType element, Stream<Object> items) {
        return new GenericArrayData(items.map(item -> toSpark(element, item)).toArray());
    }
}
