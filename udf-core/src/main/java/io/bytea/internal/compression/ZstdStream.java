package io.bytea.internal.compression;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Both libraries can take a cut in a later frame for the end. There they are therefore given an empty frame, which reads
 * as one only if nothing was left over.
 */
public final class ZstdStream extends BlockInput {
    private static final byte[] EMPTY_FRAME = HexFormat.of().parseHex("28b52ffd2000010000");

    private final Source source;
    private final InputStream content;

    /** Without the native library, it is read in Java. */
    public ZstdStream(InputStream stream, @Nullable NativeZstd library) throws IOException {
        source = new Source(stream);
        content = library == null ? new ZstdInputStream(source) : library.decompress(source);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = content.read(buffer, offset, length);
        if (count < 0 && source.appendEmptyFrame() && content.read(buffer, offset, length) >= 0) {
            throw new EOFException("it ends inside a zstd frame");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private static final class Source extends FilterInputStream {
        private boolean appended;

        Source(InputStream stream) {
            super(stream);
        }

        boolean appendEmptyFrame() throws IOException {
            if (appended) {
                return false;
            }
            appended = true;
            in.close();
            in = new ByteArrayInputStream(EMPTY_FRAME);
            return true;
        }
    }
}
