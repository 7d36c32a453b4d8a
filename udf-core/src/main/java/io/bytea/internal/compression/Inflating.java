package io.bytea.internal.compression;

import java.io.EOFException;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The content of a zlib or a raw deflate value, which must end where the value does. The JDK's stream ignores the rest. */
final class Inflating extends BlockInput {
    private final Inflater inflater;

    Inflating(byte[] value, boolean raw) {
        inflater = new Inflater(raw);
        inflater.setInput(value);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int count = inflater.inflate(buffer, offset, length);
            if (count > 0) {
                return count;
            }
        } catch (DataFormatException broken) {
            throw new IOException(broken.getMessage(), broken);
        }
        if (!inflater.finished()) {
            throw inflater.needsDictionary() ? new IOException("it needs a dictionary") : new EOFException();
        }
        if (inflater.getRemaining() > 0) {
            throw new IOException(inflater.getRemaining() + " bytes follow its end");
        }
        return -1;
    }

    @Override
    public void close() {
        inflater.end();
    }
}
