package io.bytea.internal.compression;

import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The compression of one value. No library of the cluster's compresses, so both engines give the same bytes. */
public enum ValueCodec {
    GZIP,
    ZLIB,
    DEFLATE,
    ZSTD,
    LZ4,
    SNAPPY;

    private static final int USUAL_RATIO = 8;
    /** Three bytes copy at most 64. */
    private static final int GREATEST_SNAPPY_RATIO = 22;

    /** Raw deflate and raw snappy have none. A skippable frame, which LZ4 has too, is taken for zstd's. */
    public static @Nullable ValueCodec bySignature(byte[] value) {
        int start = value.length < Integer.BYTES ? 0 : ByteBuffer.wrap(value).getInt();
        int header = start >>> 16;
        if (header == 0x1f8b) {
            return GZIP;
        }
        if (start == 0x28b52ffd || (start & 0xf0ffffff) == 0x502a4d18) {
            return ZSTD;
        }
        if (start == 0x04224d18) {
            return LZ4;
        }
        return (header & 0x8f00) == 0x0800 && header % 31 == 0 ? ZLIB : null;
    }

    public byte[] compress(byte[] content) throws IOException {
        return switch (this) {
            case GZIP -> gzip(content);
            case ZLIB, DEFLATE -> deflate(content, this == DEFLATE);
            case ZSTD -> compress(new ZstdCompressor(), content);
            case LZ4 -> Lz4Frames.write(content);
            case SNAPPY -> compress(new SnappyCompressor(), content);
        };
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(value)) {
            stream.write(content);
        }
        return value.toByteArray();
    }

    private static byte[] deflate(byte[] content, boolean raw) throws IOException {
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, raw);
        try (OutputStream stream = new DeflaterOutputStream(value, deflater)) {
            stream.write(content);
        } finally {
            deflater.end();
        }
        return value.toByteArray();
    }

    private static byte[] compress(Compressor compressor, byte[] content) {
        byte[] value = new byte[compressor.maxCompressedLength(content.length)];
        return Arrays.copyOf(value, compressor.compress(content, 0, content.length, value, 0, value.length));
    }

    /** Returns null if the content is over the limit. For broken data the libraries throw unchecked exceptions too. */
    public byte @Nullable [] decompress(byte[] value, int limit) throws IOException {
        if (value.length == 0) {
            throw new EOFException();
        }
        if (this == SNAPPY) {
            return snappy(value, limit);
        }
        byte[] content =
                this == ZSTD ? zstdInOneStep(value, limit) : this == LZ4 ? Lz4Frames.readPlain(value, limit) : null;
        return content != null
                ? content
                : BoundedContent.read(() -> open(value), (long) USUAL_RATIO * value.length, limit);
    }

    private InputStream open(byte[] value) throws IOException {
        return switch (this) {
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(new ByteArrayInputStream(value))
                        .setDecompressConcatenated(true)
                        .get();
            case ZLIB, DEFLATE -> new Inflating(value, this == DEFLATE);
            case ZSTD -> new ZstdStream(new ByteArrayInputStream(value), NativeZstd.LOADED);
            case LZ4 -> new FramedLZ4CompressorInputStream(new ByteArrayInputStream(value), true);
            case SNAPPY -> throw new IllegalStateException("raw snappy is no stream");
        };
    }

    private static byte @Nullable [] snappy(byte[] value, int limit) throws IOException {
        int size = SnappyDecompressor.getUncompressedLength(value, 0);
        if (size < 0 || size > (long) GREATEST_SNAPPY_RATIO * value.length) {
            throw new IOException("it is too short for the size that it states");
        }
        if (size > limit) {
            return null;
        }
        byte[] content = new byte[size];
        new SnappyDecompressor().decompress(value, 0, value.length, content, 0, size);
        return content;
    }

    /** A stream costs far more to set up. Returns null unless this is one sound frame that states a modest size. */
    private static byte @Nullable [] zstdInOneStep(byte[] value, int limit) {
        try {
            long size = ZstdDecompressor.getDecompressedSize(value, 0, value.length);
            if (size <= 0 || size > Math.min(limit, BoundedContent.TRUSTED_SIZE)) {
                return null;
            }
            byte[] content = new byte[(int) size];
            return BlockCodecs.FASTEST.zstd().decompress(Text.of(value), content) == size ? content : null;
        } catch (IOException | RuntimeException leftForTheStream) {
            return null;
        }
    }
}
