package io.bytea.internal.compression;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/**
 * The content of each member of a gzip value (RFC 1952). The JDK's stream takes anything after a member for the end, and
 * Commons Compress's costs a small value several times as much.
 */
final class GzipValue extends Inflating {
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;
    private static final int RESERVED = 0xe0;

    private final ByteBuffer value;
    private final CRC32 crc = new CRC32();

    private GzipValue(ByteBuffer afterHeader) {
        super(new byte[0], true);
        value = afterHeader;
        inflater.setInput(value);
    }

    static GzipValue open(byte[] bytes) throws IOException {
        ByteBuffer value = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        skipHeader(value);
        return new GzipValue(value);
    }

    private static void skipHeader(ByteBuffer value) throws IOException {
        int start = value.position();
        try {
            if (value.get() != 0x1f || value.get() != (byte) 0x8b || value.get() != 8) {
                throw new IOException(
                        start == 0 ? "it lacks the signature" : (value.limit() - start) + " bytes follow its end");
            }
            int flags = value.get();
            if ((flags & RESERVED) != 0) {
                throw new IOException("its header has unknown flags");
            }
            value.get(new byte[6]);
            if ((flags & EXTRA) != 0) {
                value.get(new byte[value.getChar()]);
            }
            for (int texts = Integer.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
                texts -= value.get() == 0 ? 1 : 0;
            }
            if ((flags & HEADER_CRC) != 0) {
                CRC32 header = new CRC32();
                header.update(value.slice(start, value.position() - start));
                if (value.getChar() != (char) header.getValue()) {
                    throw new IOException("its header's checksum is wrong");
                }
            }
        } catch (BufferUnderflowException cut) {
            throw new EOFException();
        }
    }

    @Override
    void inflated(byte[] buffer, int offset, int count) {
        crc.update(buffer, offset, count);
    }

    @Override
    boolean startNext() throws IOException {
        if (value.remaining() < 2 * Integer.BYTES) {
            throw new EOFException();
        }
        if (value.getInt() != (int) crc.getValue() || value.getInt() != (int) inflater.getBytesWritten()) {
            throw new IOException("its checksum or its size is wrong");
        }
        if (!value.hasRemaining()) {
            return false;
        }
        skipHeader(value);
        crc.reset();
        inflater.reset();
        inflater.setInput(value);
        return true;
    }
}
