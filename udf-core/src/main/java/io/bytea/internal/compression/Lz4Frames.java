package io.bytea.internal.compression;

import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.codec.digest.XXHash32;
import org.jspecify.annotations.Nullable;

/** Puts a frame around Aircompressor's blocks. Commons Compress takes a thousand times as long to write one, and twenty times to read one. */
final class Lz4Frames {
    /** Independent blocks of 64 KiB, and a checksum of the content. */
    private static final byte[] HEADER = HexFormat.of().parseHex("04224d186440a7");

    private static final int BLOCK_SIZE = 1 << 16;
    private static final int STORED = 1 << 31;

    private static final int MAGIC = 0x184d2204;
    private static final int VERSION = 0x40;
    private static final int HAS_SIZE = 0x08;
    private static final int HAS_CHECKSUM = 0x04;
    private static final int INDEPENDENT = 0x20;
    /** A block does not state its size, so it is unpacked here first. */
    private static final ThreadLocal<byte[]> SCRATCH = ThreadLocal.withInitial(() -> new byte[4 * BLOCK_SIZE]);

    private Lz4Frames() {}

    static byte[] write(byte[] content) {
        Lz4Compressor compressor = new Lz4Compressor();
        byte[] block = new byte[compressor.maxCompressedLength(Math.min(content.length, BLOCK_SIZE))];
        int blocks = content.length / BLOCK_SIZE + 1;
        ByteBuffer frame = ByteBuffer.allocate(HEADER.length + content.length + (blocks + 2) * Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HEADER);
        for (int from = 0; from < content.length; from += BLOCK_SIZE) {
            int length = Math.min(BLOCK_SIZE, content.length - from);
            int size = compressor.compress(content, from, length, block, 0, block.length);
            if (size < length) {
                frame.putInt(size).put(block, 0, size);
            } else {
                frame.putInt(length | STORED).put(content, from, length);
            }
        }
        frame.putInt(0).putInt(checksum(content, 0, content.length));
        return Arrays.copyOf(frame.array(), frame.position());
    }

    /** Returns null, for Commons Compress to judge, unless this is one sound frame of modest size whose blocks stand alone. */
    static byte @Nullable [] readPlain(byte[] value, int limit) {
        try {
            ByteBuffer frame = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
            boolean isFrame = frame.getInt() == MAGIC;
            int flags = frame.get();
            int sizeCode = frame.get() >> 4;
            long statedSize = (flags & HAS_SIZE) == 0 ? -1 : frame.getLong();
            int headerSum = checksum(value, Integer.BYTES, frame.position()) >> Byte.SIZE;
            if (!isFrame
                    || (flags & ~(HAS_SIZE | HAS_CHECKSUM | INDEPENDENT)) != VERSION
                    || sizeCode < 4
                    || frame.get() != (byte) headerSum) {
                return null;
            }
            byte[] content = readBlocks(value, frame, Math.min(limit, BoundedContent.TRUSTED_SIZE));
            boolean isSound = content != null
                    && (statedSize < 0 || statedSize == content.length)
                    && ((flags & HAS_CHECKSUM) == 0 || frame.getInt() == checksum(content, 0, content.length))
                    && !frame.hasRemaining();
            return isSound ? content : null;
        } catch (RuntimeException leftForTheStream) {
            return null;
        }
    }

    private static byte @Nullable [] readBlocks(byte[] value, ByteBuffer frame, int limit) {
        byte[] scratch = SCRATCH.get();
        ByteArrayOutputStream content = new ByteArrayOutputStream(0);
        for (int header = frame.getInt(); header != 0; header = frame.getInt()) {
            int from = frame.position();
            int length = header & ~STORED;
            frame.position(from + length);
            if (length == header) {
                content.write(
                        scratch, 0, new Lz4Decompressor().decompress(value, from, length, scratch, 0, scratch.length));
            } else {
                content.write(value, from, length);
            }
            if (content.size() > limit) {
                return null;
            }
        }
        return content.toByteArray();
    }

    private static int checksum(byte[] bytes, int from, int to) {
        XXHash32 checksum = new XXHash32();
        checksum.update(bytes, from, to - from);
        return (int) checksum.getValue();
    }
}
