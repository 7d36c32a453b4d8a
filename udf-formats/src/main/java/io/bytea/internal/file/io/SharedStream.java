package io.bytea.internal.file.io;

import io.bytea.internal.compression.BlockInput;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One stream that is read from many places in turn. Its first bytes are kept, so going back to the start is free even
 * where a seek means a new request or decompressing again.
 */
public final class SharedStream implements Closeable {
    private final Source source;
    private final int mostKept;
    private final boolean seeks;
    private byte[] kept = new byte[0];
    private int keptLength;
    private @Nullable InputStream stream;
    private long position;

    /** Gives the bytes from a position on. Each stream is closed before the next is asked for. */
    public interface Source {
        InputStream from(long position) throws IOException;
    }

    /** A source that cannot seek is read on to a later position, and not opened again. */
    public SharedStream(Source source, int mostKept, boolean seeks) {
        this.seeks = seeks;
        this.source = source;
        this.mostKept = mostKept;
    }

    public Cursor from(long start) {
        return new Cursor(start);
    }

    private int readAt(long at, byte[] buffer, int offset, int length) throws IOException {
        if (at < keptLength) {
            int count = Math.min(length, keptLength - (int) at);
            System.arraycopy(kept, (int) at, buffer, offset, count);
            return count;
        }
        long from = position;
        // A stream that has failed is in no known place.
        position = -1;
        if (stream == null || from < 0 || from > at || (seeks && from < at)) {
            close();
            stream = source.from(at);
        } else {
            stream.skipNBytes(at - from);
        }
        int count = stream.read(buffer, offset, length);
        position = at + Math.max(count, 0);
        if (at == keptLength && count > 0 && position <= mostKept) {
            if (position > kept.length) {
                kept = Arrays.copyOf(kept, (int) Math.min(mostKept, 2 * position));
            }
            System.arraycopy(buffer, offset, kept, keptLength, count);
            keptLength += count;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        InputStream last = stream;
        stream = null;
        if (last != null) {
            last.close();
        }
    }

    /** One reader's place. It needs no closing. */
    public final class Cursor extends BlockInput {
        private long at;

        private Cursor(long at) {
            this.at = at;
        }

        public long position() {
            return at;
        }

        public void seek(long target) {
            at = target;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = length == 0 ? 0 : readAt(at, buffer, offset, length);
            at += Math.max(count, 0);
            return count;
        }
    }
}
