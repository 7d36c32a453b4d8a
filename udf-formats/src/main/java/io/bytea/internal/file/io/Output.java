package io.bytea.internal.file.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.Text;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The bytes that have been written and not yet passed on. A writer may go back to any of them. */
public final class Output {
    private static final int USUAL_SIZE = 1 << 17;

    private byte[] array = new byte[USUAL_SIZE];
    private int size;

    public int size() {
        return size;
    }

    /** In place, and only until the next write. */
    public Text since(int mark) {
        return new Text(array, mark, size);
    }

    /** Takes back what was written since the mark. */
    public byte[] removeSince(int mark) {
        byte[] removed = since(mark).copy();
        size = mark;
        return removed;
    }

    public void clear() {
        size = 0;
        array = array.length > 8 * USUAL_SIZE ? new byte[USUAL_SIZE] : array;
    }

    private void reserve(int count) {
        if (count > array.length - size) {
            int needed = Results.checkSize("a record", (long) size + count);
            array = Arrays.copyOf(array, (int) Math.min(Results.MAX_SIZE, needed + needed / 4L));
        }
    }

    public Output put(int b) {
        reserve(1);
        array[size++] = (byte) b;
        return this;
    }

    public Output put(byte[] bytes) {
        return put(bytes, 0, bytes.length);
    }

    public Output put(Text text) {
        return put(text.array(), text.from(), text.to());
    }

    public Output put(byte[] bytes, int from, int to) {
        reserve(to - from);
        System.arraycopy(bytes, from, array, size, to - from);
        size += to - from;
        return this;
    }

    public Output putAscii(String text) {
        return put(text.getBytes(US_ASCII));
    }

    /** Writes a number that is not negative, with zeros before it up to the width. */
    public Output putDigits(long number, int width) {
        int count = 1;
        for (long rest = number / 10; rest > 0; rest /= 10) {
            count++;
        }
        count = Math.max(count, width);
        reserve(count);
        long rest = number;
        for (int at = size + count - 1; at >= size; at--, rest /= 10) {
            array[at] = (byte) ('0' + rest % 10);
        }
        size += count;
        return this;
    }

    public Output putNumber(long number, int width, ByteOrder order) {
        reserve(width);
        size += width;
        setNumber(size - width, number, width, order);
        return this;
    }

    public void setNumber(int at, long number, int width, ByteOrder order) {
        for (int i = 0; i < width; i++) {
            array[at + (order == ByteOrder.LITTLE_ENDIAN ? i : width - 1 - i)] = (byte) (number >> Byte.SIZE * i);
        }
    }
}
