package io.bytea.internal.compression;

import java.io.EOFException;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The content of a zlib or a raw deflate value, which must end where the value does. The JDK's stream ignores the rest. */
class Inflating extends BlockInput {
    final Inflater inflater;

    Inflating(byte[] value, boolean raw) {
        inflater = new Inflater(raw);
        inflater.setInput(value);
    }

    @Override
    public final int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            while (!inflater.finished() || startNext()) {
                int count = inflater.inflate(buffer, offset, length);
                if (count > 0) {
                    inflated(buffer, offset, count);
                    return count;
                }
                if (!inflater.finished()) {
                    throw inflater.needsDictionary() ? new IOException("it needs a dictionary") : new EOFException();
                }
            }
            return -1;
        } catch (DataFormatException broken) {
            throw new IOException(broken.getMessage(), broken);
        }
    }

    void inflated(byte[] buffer, int offset, int count) {}

    /** Is called where the deflated data ends, and returns whether there is more. */
    boolean startNext() throws IOException {
        if (inflater.getRemaining() > 0) {
            throw new IOException(inflater.getRemaining() + " bytes follow its end");
        }
        return false;
    }

    @Override
    public final void close() {
        inflater.end();
    }
}
