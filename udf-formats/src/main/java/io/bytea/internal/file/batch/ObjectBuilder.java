package io.bytea.internal.file.batch;

import io.bytea.internal.type.SqlType;

/** Nested values and long decimals, which the engines hold as objects too. */
public final class ObjectBuilder extends ColumnBuilder {
    private final Object[] values;

    ObjectBuilder(SqlType type, int capacity) {
        super(type, capacity);
        values = new Object[capacity];
    }

    public Object get(int row) {
        return values[row];
    }

    @Override
    Object box(int row) {
        return get(row);
    }

    @Override
    void unbox(int row, Object value) {
        values[row] = value;
        nulls[row] = false;
    }

    @Override
    void copyValue(int row, ColumnBuilder source, int sourceRow) {
        unbox(row, source.box(sourceRow));
    }
}
