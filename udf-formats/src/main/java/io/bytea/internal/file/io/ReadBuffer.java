package io.bytea.internal.file.io;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.io.IOException;
import java.io.InputStream;

/** The part of a stream that is in memory: the current record and what has been read past it. */
public final class ReadBuffer {
    /** Enough for a look at the first lines, or for a small file. */
    private static final int FIRST_SIZE = 1 << 13;

    private static final int USUAL_SIZE = 1 << 16;

    private final InputStream stream;
    private final int maxRecordSize;
    private long arrayOffset;
    private byte[] array = new byte[FIRST_SIZE];
    private int start;

    private int limit;
    private boolean ended;

    public ReadBuffer(InputStream stream, long offset, int maxRecordSize) {
        this.stream = stream;
        this.arrayOffset = offset;
        this.maxRecordSize = maxRecordSize;
    }

    /** For reading only, and only until the next {@link #fill} or {@link #has}. */
    public byte[] array() {
        return array;
    }

    /** The index in the array of the current record. */
    public int start() {
        return start;
    }

    public int limit() {
        return limit;
    }

    /** Whether the stream ends at the limit. */
    public boolean ended() {
        return ended;
    }

    /** Lets go of the first bytes of the current record. */
    public void advance(int count) {
        start += count;
    }

    /** Takes an index from the record's start. */
    public byte byteAt(int index) {
        return array[start + index];
    }

    /** Returns the first bytes of the current record, in place. */
    public Text first(int count) {
        return new Text(array, start, start + count);
    }

    /** The offset in the stream of the current record. */
    public long offset() {
        return arrayOffset + start;
    }

    /** Reads more, which moves the record to the start of an array that may be a new one. */
    public void fill() throws IOException {
        int kept = limit - start;
        // Room for the longest record, its line end, and the look past it.
        long largest = (long) maxRecordSize + USUAL_SIZE;
        if (kept >= largest) {
            throw tooLarge();
        }
        long doubled = 2L * array.length;
        boolean grows = array.length < largest && (kept > array.length / 2 || (limit > 0 && array.length < USUAL_SIZE));
        byte[] target = grows ? new byte[(int) (doubled >= maxRecordSize ? largest : doubled)] : array;
        System.arraycopy(array, start, target, 0, kept);
        array = target;
        arrayOffset += start;
        start = 0;
        limit = kept + stream.readNBytes(array, kept, array.length - kept);
        ended = limit < array.length;
    }

    /** Returns whether the stream has this many bytes from the record's start, and brings them in. */
    public boolean has(long count) throws IOException {
        while (limit - start < count && !ended) {
            fill();
        }
        return limit - start >= count;
    }

    public void checkRecordSize(long size) {
        if (size > maxRecordSize) {
            throw tooLarge();
        }
    }

    private ByteaException tooLarge() {
        return SqlState.PROGRAM_LIMIT_EXCEEDED.error("the record is larger than max-record-size (" + maxRecordSize
                + " bytes). Look for an unclosed quote or other damage here, or raise that option");
    }
}
