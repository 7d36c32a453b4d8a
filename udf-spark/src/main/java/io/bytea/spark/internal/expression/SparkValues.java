package io.bytea.spark.internal.expression;

import io.bytea.internal.catalog.Argument;
import io.bytea.internal.catalog.SqlType;
import io.bytea.internal.codec.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Between Spark's types and values and the core's. Generated code calls the public methods. */
public final class SparkValues {
    private static final Map<DataType, SqlType> TYPES = Map.of(
            DataTypes.NullType,
            SqlType.NULL,
            DataTypes.BinaryType,
            SqlType.BYTES,
            DataTypes.StringType,
            SqlType.TEXT,
            DataTypes.ByteType,
            SqlType.TINYINT,
            DataTypes.ShortType,
            SqlType.SMALLINT,
            DataTypes.IntegerType,
            SqlType.INT,
            DataTypes.LongType,
            SqlType.BIGINT,
            DataTypes.BooleanType,
            SqlType.BOOLEAN,
            DataTypes.createArrayType(DataTypes.BinaryType),
            SqlType.BYTES_ARRAY,
            DataTypes.createArrayType(DataTypes.StringType),
            SqlType.TEXT_ARRAY);

    private SparkValues() {}

    static SqlType typeOf(DataType type) {
        if (type instanceof ArrayType array) {
            return SqlType.arrayOf(typeOf(array.elementType()));
        }
        return type instanceof StringType
                ? SqlType.TEXT
                : type instanceof DecimalType ? SqlType.DECIMAL : TYPES.getOrDefault(type, SqlType.OTHER);
    }

    static DataType sparkType(SqlType type) {
        return TYPES.entrySet().stream()
                .filter(entry -> entry.getValue() == type)
                .findAny()
                .orElseThrow()
                .getKey();
    }

    public static List<Argument> describe(List<Expression> arguments) {
        return arguments.stream().map(SparkValues::describe).toList();
    }

    private static Argument describe(Expression argument) {
        SqlType type = typeOf(argument.dataType());
        // The second form is how the translator writes text where raw strings are off.
        boolean literal = argument instanceof Literal
                || (argument instanceof Cast cast
                        && cast.child() instanceof Literal
                        && cast.child().dataType().equals(DataTypes.BinaryType));
        return new Argument(
                type,
                literal && (type == SqlType.TEXT || type == SqlType.BYTES) ? toCore(argument.eval(null), type) : null);
    }

    public static @Nullable Object toCore(@Nullable Object value, SqlType type) {
        if (value instanceof ArrayData array) {
            List<@Nullable Object> elements = new ArrayList<>(array.numElements());
            for (int i = 0; i < array.numElements(); i++) {
                elements.add(
                        array.isNullAt(i)
                                ? null
                                : type == SqlType.TEXT_ARRAY ? text(array.getUTF8String(i)) : array.getBinary(i));
            }
            return elements;
        }
        return value instanceof UTF8String string
                ? text(string)
                : value instanceof Decimal decimal ? decimal.toJavaBigDecimal() : value;
    }

    public static @Nullable Object fromCore(@Nullable Object result, SqlType type) {
        if (result instanceof List<?> elements) {
            SqlType element = type == SqlType.TEXT_ARRAY ? SqlType.TEXT : SqlType.BYTES;
            return new GenericArrayData(
                    elements.stream().map(value -> fromCore(value, element)).toArray());
        }
        return result instanceof byte[] text && type == SqlType.TEXT ? UTF8String.fromBytes(text) : result;
    }

    public static Text text(UTF8String string) {
        if (string.getBaseObject() instanceof byte[] array) {
            int from = (int) (string.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET);
            return new Text(array, from, from + string.numBytes());
        }
        return Text.of(string.getBytes());
    }
}
