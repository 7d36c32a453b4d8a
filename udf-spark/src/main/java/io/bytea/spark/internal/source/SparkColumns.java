package io.bytea.spark.internal.source;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.ValueType;
import io.bytea.internal.file.plan.ValueType.Field;
import io.bytea.internal.file.plan.ValueType.Kind;
import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.spark.internal.dialect.rule.ColumnLengths;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.AnsiIntervalType;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.util.Try;

/** Between Spark's columns and the readers'. */
public final class SparkColumns {
    private static final Map<Kind, DataType> SCALARS = Map.of(
            Kind.BOOLEAN,
            DataTypes.BooleanType,
            Kind.TINYINT,
            DataTypes.ByteType,
            Kind.SMALLINT,
            DataTypes.ShortType,
            Kind.INT,
            DataTypes.IntegerType,
            Kind.BIGINT,
            DataTypes.LongType,
            Kind.FLOAT,
            DataTypes.FloatType,
            Kind.DOUBLE,
            DataTypes.DoubleType,
            Kind.DATE,
            DataTypes.DateType,
            Kind.TIMESTAMP,
            DataTypes.TimestampNTZType,
            Kind.TIMESTAMP_LTZ,
            DataTypes.TimestampType);

    private SparkColumns() {}

    public static List<Field> fields(StructType schema) {
        return Stream.of(schema.fields())
                .map(field -> new Field(field.name(), valueType(field.dataType())))
                .toList();
    }

    /** For reading, where a declared length pads a value or refuses it. */
    static List<Field> fieldsWithLengths(StructType schema) {
        return Stream.of(schema.fields())
                .map(field -> {
                    DeclaredLength length = ColumnLengths.of(field.dataType(), field.metadata());
                    return new Field(
                            field.name(),
                            length == null
                                    ? valueType(field.dataType())
                                    : ValueType.sized(
                                            length.padded() ? Kind.FIXED_BINARY : Kind.BINARY, length.bytes()));
                })
                .toList();
    }

    private static ValueType valueType(DataType type) {
        if (type instanceof StringType || type.equals(DataTypes.BinaryType)) {
            return ValueType.of(type instanceof StringType ? Kind.STRING : Kind.BINARY);
        }
        if (type instanceof DecimalType decimal) {
            return ValueType.decimal(decimal.precision(), decimal.scale());
        }
        if (type instanceof TimestampType || type instanceof TimestampNTZType) {
            return ValueType.sized(type instanceof TimestampType ? Kind.TIMESTAMP_LTZ : Kind.TIMESTAMP, 1000);
        }
        if (type instanceof AnsiIntervalType) {
            return ValueType.sized(Kind.INTERVAL, type.defaultSize());
        }
        // Spark 3.5 has no such class.
        if (type.typeName().equals("variant")) {
            return ValueType.of(Kind.VARIANT);
        }
        if (type instanceof ArrayType array) {
            return ValueType.array(valueType(array.elementType()));
        }
        if (type instanceof MapType map) {
            return ValueType.map(valueType(map.keyType()), valueType(map.valueType()));
        }
        if (type instanceof StructType struct) {
            return ValueType.struct(fields(struct));
        }
        return SCALARS.entrySet().stream()
                .filter(entry -> entry.getValue().equals(type))
                .map(entry -> ValueType.of(entry.getKey()))
                .findAny()
                .orElseThrow(() -> SqlState.FEATURE_NOT_SUPPORTED.error(
                        "the bytea source cannot fill a column of type " + type.sql()));
    }

    /** Parquet has no intervals, so Spark notes them, like its variants, in the footer. */
    static StructType schema(Readers.Description stored) {
        StructType ours = schema(stored.columns());
        StructField[] fields = ours.fields().clone();
        if (stored.sparksSchema() != null) {
            for (StructField noted : notedFields(stored.sparksSchema())) {
                if (isOnlySparks(noted.dataType())
                        && ours.getFieldIndex(noted.name()).isDefined()) {
                    fields[ours.fieldIndex(noted.name())] =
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

    private static boolean isOnlySparks(DataType type) {
        return type.existsRecursively(
                part -> part instanceof AnsiIntervalType || part.typeName().equals("variant"));
    }

    private static StructType schema(List<Field> fields) {
        return DataTypes.createStructType(fields.stream()
                .map(field -> DataTypes.createStructField(field.name(), sparkType(field.type()), true))
                .toList());
    }

    private static DataType sparkType(ValueType type) {
        return switch (type.kind()) {
            case STRING, TIME, NULL -> DataTypes.StringType;
            case BINARY, FIXED_BINARY, UUID -> DataTypes.BinaryType;
            case DECIMAL -> DataTypes.createDecimalType(type.size(), type.scale());
            case UNSIGNED ->
                type.size() == 1
                        ? DataTypes.ShortType
                        : type.size() == 2
                                ? DataTypes.IntegerType
                                : type.size() == 4 ? DataTypes.LongType : DataTypes.createDecimalType(20, 0);
            case ARRAY -> DataTypes.createArrayType(sparkType(type.part(0)));
            case MAP -> DataTypes.createMapType(sparkType(type.part(0)), sparkType(type.part(1)));
            case STRUCT -> schema(type.fields());
            default -> requireNonNull(SCALARS.get(type.kind()));
        };
    }

    private static GenericInternalRow struct(ValueType type, @Nullable Object[] values) {
        return new GenericInternalRow(IntStream.range(0, values.length)
                .mapToObj(i -> toSpark(type.part(i), values[i]))
                .toArray());
    }

    static @Nullable Object toSpark(ValueType type, @Nullable Object value) {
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

    private static GenericArrayData array(ValueType element, Stream<Object> items) {
        return new GenericArrayData(items.map(item -> toSpark(element, item)).toArray());
    }
}
