package io.bytea.spark.internal.function;

import io.bytea.internal.codec.Text;
import io.bytea.internal.registry.Argument;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.SparkTypes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayBasedMapData;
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

/** Converts between Spark's values and the core's. Generated code calls the public methods. */
public final class SparkValues {

    private SparkValues() {}

    public static List<Argument> describe(List<Expression> arguments) {
        return arguments.stream().map(SparkValues::describe).toList();
    }

    private static Argument describe(Expression argument) {
        SqlType type = SparkTypes.of(argument.dataType());
        // The second form is how the translator writes text where raw strings are off.
        boolean literal = argument instanceof Literal
                || (argument instanceof Cast cast
                        && cast.child() instanceof Literal
                        && cast.child().dataType().equals(DataTypes.BinaryType));
        boolean constant = literal && (type.isText() || type.isBinary() || type.isInteger());
        return new Argument(type, constant ? toCore(argument.eval(null), argument.dataType()) : null);
    }

    public static @Nullable Object toCore(@Nullable Object value, DataType type) {
        if (value instanceof ArrayData array) {
            return elements(array, ((ArrayType) type).elementType());
        }
        if (value instanceof Decimal decimal) {
            // A value in memory need not have the scale of its type.
            return decimal.toJavaBigDecimal().setScale(((DecimalType) type).scale(), RoundingMode.HALF_UP);
        }
        return value instanceof UTF8String string ? text(string) : value;
    }

    private static Object elements(ArrayData array, DataType element) {
        if (element.equals(DataTypes.FloatType) && !hasNull(array)) {
            return array.toFloatArray();
        }
        List<@Nullable Object> elements = new ArrayList<>(array.numElements());
        for (int i = 0; i < array.numElements(); i++) {
            elements.add(array.isNullAt(i) ? null : toCore(array.get(i, element), element));
        }
        return elements;
    }

    private static boolean hasNull(ArrayData array) {
        for (int i = 0; i < array.numElements(); i++) {
            if (array.isNullAt(i)) {
                return true;
            }
        }
        return false;
    }

    public static @Nullable Object fromCore(@Nullable Object result, DataType type) {
        if (result instanceof List<?> elements) {
            DataType element = ((ArrayType) type).elementType();
            return new GenericArrayData(
                    elements.stream().map(value -> fromCore(value, element)).toArray());
        }
        if (result instanceof Map<?, ?> texts) {
            return new ArrayBasedMapData(strings(texts.keySet()), strings(texts.values()));
        }
        if (result instanceof Text text) {
            return UTF8String.fromBytes(text.copy());
        }
        if (result instanceof Instant time) {
            return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
        }
        if (result instanceof float[] floats) {
            return UnsafeArrayData.fromPrimitiveArray(floats);
        }
        if (result instanceof long[] longs) {
            return UnsafeArrayData.fromPrimitiveArray(longs);
        }
        if (result instanceof BigDecimal decimal) {
            return Decimal.apply(decimal, ((DecimalType) type).precision(), ((DecimalType) type).scale());
        }
        return result instanceof byte[] text && type instanceof StringType ? UTF8String.fromBytes(text) : result;
    }

    private static ArrayData strings(Collection<?> texts) {
        return new GenericArrayData(
                texts.stream().map(text -> UTF8String.fromString((String) text)).toArray());
    }

    /** A call with a key can take seconds, and Spark would go on to the end of a batch of rows. */
    public static void stopIfCancelled() {
        TaskContext task = TaskContext.get();
        if (task != null) {
            task.killTaskIfInterrupted();
        }
    }

    public static Text text(UTF8String string) {
        if (string.getBaseObject() instanceof byte[] array) {
            int from = (int) (string.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET);
            return new Text(array, from, from + string.numBytes());
        }
        return Text.of(string.getBytes());
    }
}
