package io.bytea.internal.compression;

import io.airlift.compress.lz4.Lz4Compressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.commons.codec.digest.XXHash32;

/** Puts a frame around Aircompressor's blocks. Commons Compress, which reads the frames, takes a thousand times as long to write them. */
final class Lz4Frames {
    /** Independent blocks of 64 KiB, and a checksum of the content. */
    private static final byte[] HEADER = HexFormat.of().parseHex("04224d186440a7");

    private static final int BLOCK_SIZE = 1 << 16;
    private static final int STORED = 1 << 31;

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
        XXHash32 checksum = new XXHash32();
        checksum.update(content, 0, content.length);
        frame.putInt(0).putInt((int) checksum.getValue());
        return Arrays.copyOf(frame.array(), frame.position());
    }
}
