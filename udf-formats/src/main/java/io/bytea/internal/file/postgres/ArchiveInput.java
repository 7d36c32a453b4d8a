package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.compression.BlockInput;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The numbers, strings and chunks of pg_dump's custom format. No length is trusted before its bytes have been read. */
final class ArchiveInput {
    private static final int INT_SIZE = 4;

    private final InputStream stream;
    private long position;

    ArchiveInput(OpenFile file, long position) throws IOException {
        stream = new BufferedInputStream(file.content(position), 1 << 16);
        this.position = position;
    }

    long position() {
        return position;
    }

    /** Returns -1 at the end. */
    int byteOrEnd() throws IOException {
        position++;
        return stream.read();
    }

    int oneByte() throws IOException {
        int value = byteOrEnd();
        if (value < 0) {
            throw cutShort();
        }
        return value;
    }

    /** A sign, then the magnitude with its lowest byte first. */
    int integer() throws IOException {
        boolean negative = oneByte() != 0;
        int value = 0;
        for (int i = 0; i < INT_SIZE; i++) {
            value |= oneByte() << Byte.SIZE * i;
        }
        return negative ? -value : value;
    }

    @Nullable
    String string(Charset charset, int longest) throws IOException {
        int length = integer();
        if (length < 0) {
            return null;
        }
        byte[] start = stream.readNBytes(Math.min(length, longest));
        position += start.length;
        skip(length - start.length);
        return new String(start, charset);
    }

    void skipStrings(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            string(UTF_8, 0);
        }
    }

    void skip(long count) throws IOException {
        try {
            stream.skipNBytes(count);
        } catch (EOFException end) {
            throw cutShort();
        }
        position += count;
    }

    void skipChunks() throws IOException {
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

    static ByteaException cutShort() {
        return CorruptFileErrors.error("the dump is cut short or damaged");
    }
}
