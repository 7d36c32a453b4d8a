package io.bytea.spark.internal;

import java.util.stream.IntStream;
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

/** One scalar column of some rows, as a vector. Spark's own vectors would copy each value in and out again. */
final class RowsVector extends ColumnVector {
    private final Object[][] rows;
    private final int column;

    RowsVector(DataType type, Object[][] rows, int column) {
        super(type);
        this.rows = rows;
        this.column = column;
    }

    static boolean supports(DataType type) {
        return type instanceof NumericType
                || type instanceof DatetimeType
                || type instanceof StringType
                || type.equals(DataTypes.BinaryType)
                || type.equals(DataTypes.BooleanType);
    }

    @Override
    public boolean hasNull() {
        return numNulls() > 0;
    }

    @Override
    public int numNulls() {
        return (int) IntStream.range(0, rows.length).filter(this::isNullAt).count();
    }

    @Override
    public boolean isNullAt(int row) {
        return rows[row][column] == null;
    }

    @Override
    public boolean getBoolean(int row) {
        return (Boolean) rows[row][column];
    }

    @Override
    public byte getByte(int row) {
        return (Byte) rows[row][column];
    }

    @Override
    public short getShort(int row) {
        return (Short) rows[row][column];
    }

    @Override
    public int getInt(int row) {
        return (Integer) rows[row][column];
    }

    @Override
    public long getLong(int row) {
        return (Long) rows[row][column];
    }

    @Override
    public float getFloat(int row) {
        return (Float) rows[row][column];
    }

    @Override
    public double getDouble(int row) {
        return (Double) rows[row][column];
    }

    @Override
    public Decimal getDecimal(int row, int precision, int scale) {
        return (Decimal) rows[row][column];
    }

    @Override
    public UTF8String getUTF8String(int row) {
        return (UTF8String) rows[row][column];
    }

    @Override
    public byte[] getBinary(int row) {
        return (byte[]) rows[row][column];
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
