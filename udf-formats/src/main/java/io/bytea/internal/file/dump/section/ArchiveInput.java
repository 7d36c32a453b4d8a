package io.bytea.internal.file.dump.section;

import io.bytea.ByteaException;
import io.bytea.internal.compression.BlockInput;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The numbers, strings and chunks of pg_dump's archives. No length is trusted before its bytes have been read. */
public final class ArchiveInput {
    public static final int DATA_BLOCK = 1;
    public static final int LARGE_OBJECTS_BLOCK = 3;

    private final InputStream stream;
    private long position;

    /** Takes a stream that starts at the position. */
    public ArchiveInput(InputStream stream, long position) {
        this.stream = new BufferedInputStream(stream, 1 << 16);
        this.position = position;
    }

    public long position() {
        return position;
    }

    public int oneByte() throws IOException {
        int value = stream.read();
        if (value < 0) {
            throw cutShort();
        }
        position++;
        return value;
    }

    /** A sign, then the magnitude. */
    public int integer() throws IOException {
        boolean negative = oneByte() != 0;
        int value = (int) unsigned(Integer.BYTES);
        return negative ? -value : value;
    }

    /** Its lowest byte comes first. */
    public long unsigned(int size) throws IOException {
        long value = 0;
        for (int i = 0; i < size; i++) {
            value |= (long) oneByte() << Byte.SIZE * i;
        }
        return value;
    }

    /** Returns the first bytes of a string, and passes the rest. */
    public byte @Nullable [] string(int longest) throws IOException {
        int length = integer();
        if (length < 0) {
            return null;
        }
        byte[] start = stream.readNBytes(Math.min(length, longest));
        position += start.length;
        skip(length - start.length);
        return start;
    }

    public void skipStrings(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            string(0);
        }
    }

    public void skip(long count) throws IOException {
        try {
            stream.skipNBytes(count);
        } catch (EOFException end) {
            throw cutShort();
        }
        position += count;
    }

    public void skipChunks() throws IOException {
        for (int length = chunkLength(); length > 0; length = chunkLength()) {
            skip(length);
        }
    }

    /** The bytes of the chunks from here to the empty one. */
    InputStream chunks() throws IOException {
        return new BlockInput() {
            private int left = chunkLength();

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                if (left == 0) {
                    return -1;
                }
                int count = stream.read(buffer, offset, Math.min(length, left));
                if (count < 0) {
                    throw cutShort();
                }
                left = count == left ? chunkLength() : left - count;
                return count;
            }
        };
    }

    private int chunkLength() throws IOException {
        int length = integer();
        if (length < 0) {
            throw CorruptFileErrors.error("the dump is damaged: a chunk's length is " + length);
        }
        return length;
    }

    public static ByteaException cutShort() {
        return CorruptFileErrors.error("the dump is cut short or damaged");
    }
}
