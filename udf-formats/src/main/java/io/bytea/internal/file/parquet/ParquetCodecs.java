package io.bytea.internal.file.parquet;

import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.lzo.LzoHadoopStreams;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.compression.BlockCodecs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The codecs of pages. parquet-java's own fail without native libraries, which a cluster may lack. */
record ParquetCodecs(int maxPageSize) implements CompressionCodecFactory {
    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                if (codec == CompressionCodecName.UNCOMPRESSED) {
                    return page;
                }
                // A page holds at least one whole value, and about a megabyte of others.
                if (size < 0 || size > Math.max(maxPageSize, 64 << 20)) {
                    throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                            "a page claims " + size + " bytes, more than max-record-size allows");
                }
                return BytesInput.from(size == 0 ? new byte[0] : expand(codec, inOnePiece(page), new byte[size]));
            }

            @Override
            public void decompress(ByteBuffer page, int compressedSize, ByteBuffer target, int size) {
                throw new UnsupportedOperationException("pages are kept on the heap");
            }

            @Override
            public void release() {}
        };
    }

    /** Copies only a page that lies across two of the library's buffers. */
    static ByteBuffer inOnePiece(BytesInput page) throws IOException {
        return page.size() == 0 ? ByteBuffer.allocate(0) : page.toInputStream().slice(Math.toIntExact(page.size()));
    }

    private static byte[] expand(CompressionCodecName codec, ByteBuffer page, byte[] target) throws IOException {
        Text block = BlockCodecs.block(page);
        InputStream bytes = new ByteArrayInputStream(block.array(), block.from(), block.length());
        int size = switch (codec) {
            case SNAPPY -> BlockCodecs.FASTEST.snappy().decompress(block, target);
            case ZSTD -> BlockCodecs.FASTEST.zstd().decompress(block, target);
            case LZ4_RAW -> BlockCodecs.LZ4.decompress(block, target);
            case GZIP -> stream(new GZIPInputStream(bytes, 1 << 16), target);
            case LZ4 -> lz4(bytes, block, target);
            case LZO -> stream(new LzoHadoopStreams().createInputStream(bytes), target);
            default ->
                throw SqlState.FEATURE_NOT_SUPPORTED.error("the Parquet codec " + codec
                        + " is not supported; write the file with snappy, zstd, gzip or lz4");
        };
        if (size != target.length) {
            throw new IOException("a page does not have the size that its header gives");
        }
        return target;
    }

    /** Under this name Hadoop's framing is meant, but some writers left it out. */
    private static int lz4(InputStream framed, Text block, byte[] target) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(block.array(), block.from(), block.length());
        boolean isFramed = block.length() > 2 * Integer.BYTES
                && Integer.compareUnsigned(header.getInt(), target.length) <= 0
                && Integer.compareUnsigned(header.getInt(), header.remaining()) <= 0;
        return isFramed
                ? stream(new Lz4HadoopStreams().createInputStream(framed), target)
                : BlockCodecs.LZ4.decompress(block, target);
    }

    private static int stream(InputStream stream, byte[] target) throws IOException {
        try (stream) {
            int size = stream.readNBytes(target, 0, target.length);
            // Reading to the end makes gzip check its sum.
            return stream.read() < 0 ? size : -1;
        }
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("files are only read");
    }

    @Override
    public void release() {}
}
