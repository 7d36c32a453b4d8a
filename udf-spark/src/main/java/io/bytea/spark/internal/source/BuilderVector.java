package io.bytea.spark.internal.source;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.ObjectBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One scalar column of a batch, as a vector. Spark's own vectors would copy each value in and out again. */
final class BuilderVector extends ColumnVector {
    private final ColumnBuilder column;
    private final int size;

    BuilderVector(DataType type, ColumnBuilder column, int size) {
        super(type);
        this.column = column;
        this.size = size;
    }

    static boolean supports(DataType type) {
        return type instanceof NumericType
                || type instanceof DatetimeType
                || type instanceof StringType
                || type.equals(DataTypes.BinaryType)
                || type.equals(DataTypes.BooleanType);
    }

    /** Puts one value into a row, for scans that take no batches. Here the column may be nested. */
    void copyTo(InternalRow target, int ordinal, int row) {
        if (isNullAt(row)) {
            target.setNullAt(ordinal);
            return;
        }
        SqlType type = column.type();
        switch (type.kind()) {
            case BOOLEAN -> target.setBoolean(ordinal, getBoolean(row));
            case TINYINT -> target.setByte(ordinal, getByte(row));
            case SMALLINT -> target.setShort(ordinal, getShort(row));
            case INT, DATE -> target.setInt(ordinal, getInt(row));
            case BIGINT, TIMESTAMP, TIMESTAMP_LTZ -> target.setLong(ordinal, getLong(row));
            case FLOAT -> target.setFloat(ordinal, getFloat(row));
            case DOUBLE -> target.setDouble(ordinal, getDouble(row));
            case DECIMAL -> target.update(ordinal, getDecimal(row, type.size(), type.scale()));
            case STRING -> target.update(ordinal, getUTF8String(row));
            default -> target.update(ordinal, SparkColumns.toSpark(type, column.getBoxed(row)));
        }
    }

    @Override
    public boolean hasNull() {
        return numNulls() > 0;
    }

    @Override
    public int numNulls() {
        return (int) IntStream.range(0, size).filter(this::isNullAt).count();
    }

    @Override
    public boolean isNullAt(int row) {
        return column.isNull(row);
    }

    @Override
    public boolean getBoolean(int row) {
        return ((LongBuilder) column).get(row) != 0;
    }

    @Override
    public byte getByte(int row) {
        return (byte) ((LongBuilder) column).get(row);
    }

    @Override
    public short getShort(int row) {
        return (short) ((LongBuilder) column).get(row);
    }

    @Override
    public int getInt(int row) {
        return Math.toIntExact(((LongBuilder) column).get(row));
    }

    @Override
    public long getLong(int row) {
        return column instanceof LongBuilder longs
                ? longs.get(row)
                : DateTimeUtils.instantToMicros(((TimestampBuilder) column).get(row));
    }

    @Override
    public float getFloat(int row) {
        return (float) getDouble(row);
    }

    @Override
    public double getDouble(int row) {
        return ((DoubleBuilder) column).get(row);
    }

    @Override
    public @Nullable Decimal getDecimal(int row, int precision, int scale) {
        if (isNullAt(row)) {
            return null;
        }
        return column instanceof LongBuilder longs
                ? Decimal.createUnsafe(longs.get(row), precision, scale)
                : Decimal.apply((BigDecimal) ((ObjectBuilder) column).get(row), precision, scale);
    }

    @Override
    public @Nullable UTF8String getUTF8String(int row) {
        if (isNullAt(row)) {
            return null;
        }
        Text text = ((BytesBuilder) column).get(row);
        return UTF8String.fromBytes(text.array(), text.from(), text.length());
    }

    @Override
    public byte @Nullable [] getBinary(int row) {
        return isNullAt(row) ? null : ((BytesBuilder) column).getArray(row);
    }

    @Override
    public ColumnarArray getArray(int row) {
        throw nested();
    }

    @Override
    public ColumnarMap getMap(int row) {
        throw nested();
    }

    @Override
    public ColumnVector getChild(int ordinal) {
        throw nested();
    }

    private static UnsupportedOperationException nested() {
        return new UnsupportedOperationException("nested columns are read as rows");
    }

    @Override
    public void close() {}
}
