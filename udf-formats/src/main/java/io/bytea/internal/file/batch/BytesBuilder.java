package io.bytea.internal.file.batch;

import io.bytea.internal.codec.Text;
import io.bytea.internal.type.SqlType;

/** Binary values, and strings in UTF-8. Each is a range of an array that nothing writes to again. */
public final class BytesBuilder extends ColumnBuilder {
    private static final int FIRST_BLOCK = 1 << 10;
    private static final int LARGEST_BLOCK = 1 << 15;

    private final byte[][] arrays;
    private final int[] bounds;
    private byte[] block = new byte[0];
    private int blockUsed;

    BytesBuilder(SqlType type, int capacity) {
        super(type, capacity);
        arrays = new byte[capacity][];
        bounds = new int[2 * capacity];
    }

    public Text get(int row) {
        return new Text(arrays[row], bounds[2 * row], bounds[2 * row + 1]);
    }

    /** Copies only a value that shares its array. */
    public byte[] getArray(int row) {
        Text value = get(row);
        return value.length() == value.array().length ? value.array() : value.copy();
    }

    public void set(int row, byte[] value) {
        set(row, value, 0, value.length);
    }

    public void set(int row, byte[] array, int from, int to) {
        arrays[row] = array;
        bounds[2 * row] = from;
        bounds[2 * row + 1] = to;
        nulls[row] = false;
    }

    /** For a value in a buffer that will be used again. Short values share a block. */
    public void setCopy(int row, Text value) {
        int length = value.length();
        if (length > FIRST_BLOCK) {
            set(row, value.copy());
            return;
        }
        if (length > block.length - blockUsed) {
            block = new byte[Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, 4 * block.length))];
            blockUsed = 0;
        }
        System.arraycopy(value.array(), value.from(), block, blockUsed, length);
        set(row, block, blockUsed, blockUsed + length);
        blockUsed += length;
    }

    @Override
    Object box(int row) {
        return getArray(row);
    }

    @Override
    void unbox(int row, Object value) {
        set(row, (byte[]) value);
    }

    @Override
    void copyValue(int row, ColumnBuilder source, int sourceRow) {
        Text value = ((BytesBuilder) source).get(sourceRow);
        set(row, value.array(), value.from(), value.to());
    }
}
