package io.bytea.internal.file.batch;

import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;

/** Doubles, and floats, which a double holds exactly. */
public final class DoubleBuilder extends ColumnBuilder {
    private final double[] values;

    DoubleBuilder(SqlType type, int capacity) {
        super(type, capacity);
        values = new double[capacity];
    }

    public double get(int row) {
        return values[row];
    }

    public void set(int row, double value) {
        values[row] = value;
        nulls[row] = false;
    }

    @Override
    Object box(int row) {
        return type().is(Kind.FLOAT) ? (Object) (float) values[row] : (Object) values[row];
    }

    @Override
    void unbox(int row, Object value) {
        set(row, ((Number) value).doubleValue());
    }

    @Override
    void copyValue(int row, ColumnBuilder source, int sourceRow) {
        set(row, ((DoubleBuilder) source).get(sourceRow));
    }
}
