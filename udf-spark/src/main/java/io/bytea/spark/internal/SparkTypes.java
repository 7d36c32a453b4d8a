package io.bytea.spark.internal;

import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.types.AnsiIntervalType;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Converts between Spark's types and {@link SqlType}. */
public final class SparkTypes {

    private static final Map<DataType, SqlType> SCALARS = Map.ofEntries(
            Map.entry(DataTypes.NullType, SqlType.NULL),
            Map.entry(DataTypes.BinaryType, SqlType.BYTES),
            Map.entry(DataTypes.BooleanType, SqlType.BOOLEAN),
            Map.entry(DataTypes.ByteType, SqlType.TINYINT),
            Map.entry(DataTypes.ShortType, SqlType.SMALLINT),
            Map.entry(DataTypes.IntegerType, SqlType.INT),
            Map.entry(DataTypes.LongType, SqlType.BIGINT),
            Map.entry(DataTypes.FloatType, SqlType.FLOAT),
            Map.entry(DataTypes.DoubleType, SqlType.DOUBLE),
            Map.entry(DataTypes.DateType, SqlType.of(Kind.DATE)),
            Map.entry(DataTypes.TimestampNTZType, SqlType.sized(Kind.TIMESTAMP, 1000)),
            Map.entry(DataTypes.TimestampType, SqlType.sized(Kind.TIMESTAMP_LTZ, 1000)));

    private SparkTypes() {}

    public static SqlType of(DataType type) {
        if (type instanceof StringType) {
            return SqlType.TEXT;
        } else if (type instanceof DecimalType decimal) {
            return SqlType.decimal(decimal.precision(), decimal.scale());
        } else if (type instanceof AnsiIntervalType) {
            return SqlType.sized(Kind.INTERVAL, type.defaultSize());
        } else if (type instanceof ArrayType array) {
            return SqlType.array(of(array.elementType()));
        } else if (type instanceof MapType map) {
            return SqlType.map(of(map.keyType()), of(map.valueType()));
        } else if (type instanceof StructType struct) {
            return SqlType.struct(Stream.of(struct.fields())
                    .map(field -> new Field(field.name(), of(field.dataType())))
                    .toList());
        }
        SqlType scalar = SCALARS.get(type);
        // Spark 3.5 has no class for VARIANT or TIME. TIME is the only other type that is held in a number.
        return scalar != null
                ? scalar
                : SqlType.of(
                        type.typeName().equals("variant")
                                ? Kind.VARIANT
                                : CodeGenerator.isPrimitiveType(type) ? Kind.TIME : Kind.OTHER);
    }

    /** Returns a column's type, with the length that its comment declares. */
    public static SqlType of(StructField column) {
        DeclaredLength length = column.dataType().equals(DataTypes.BinaryType)
                        && column.getComment().isDefined()
                ? DeclaredLength.inComment(column.getComment().get())
                : null;
        return length == null ? of(column.dataType()) : length.type();
    }

    public static SqlType of(Attribute column) {
        return of(new StructField(column.name(), column.dataType(), true, column.metadata()));
    }

    public static DataType toSpark(SqlType type) {
        return switch (type.kind()) {
            case STRING, TIME, NULL -> DataTypes.StringType;
            case BINARY, FIXED_BINARY, UUID -> DataTypes.BinaryType;
            case DECIMAL -> DataTypes.createDecimalType(type.size(), type.scale());
            case UNSIGNED -> toSpark(type.asSigned());
            case ARRAY -> DataTypes.createArrayType(toSpark(type.part(0)));
            case MAP -> DataTypes.createMapType(toSpark(type.part(0)), toSpark(type.part(1)));
            case STRUCT ->
                DataTypes.createStructType(type.fields().stream()
                        .map(field -> DataTypes.createStructField(field.name(), toSpark(field.type()), true))
                        .toList());
            default ->
                SCALARS.entrySet().stream()
                        .filter(entry -> entry.getValue().is(type.kind()))
                        .findAny()
                        .orElseThrow()
                        .getKey();
        };
    }
}
