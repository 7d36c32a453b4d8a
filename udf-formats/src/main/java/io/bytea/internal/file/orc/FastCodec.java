package io.bytea.internal.file.orc;

import io.bytea.internal.compression.BlockCodecs;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.orc.CompressionCodec;
import org.apache.orc.CompressionKind;
import org.apache.orc.impl.OrcCodecPool;

/** One of the library's codecs, which decompresses by {@link BlockCodecs}. The relocated copy of the library has only the Java ones. */
record FastCodec(CompressionCodec library, BlockCodecs.Codec fast) implements CompressionCodec {
    /** The pool is the library's one way to take a codec. If another thread gets this one, a file is read more slowly. */
    static void offer(CompressionKind kind) {
        if (kind == CompressionKind.ZSTD || kind == CompressionKind.SNAPPY) {
            CompressionCodec codec = OrcCodecPool.getCodec(kind);
            BlockCodecs.Codec fast =
                    kind == CompressionKind.ZSTD ? BlockCodecs.FASTEST.zstd() : BlockCodecs.FASTEST.snappy();
            OrcCodecPool.returnCodec(kind, codec instanceof FastCodec ? codec : new FastCodec(codec, fast));
        }
    }

    @Override
    public void decompress(ByteBuffer in, ByteBuffer out) throws IOException {
        if (!in.hasArray() || !out.hasArray() || out.arrayOffset() != 0 || out.remaining() != out.array().length) {
            library.decompress(in, out);
            return;
        }
        out.limit(fast.decompress(BlockCodecs.block(in), out.array()));
        in.position(in.limit());
    }

    @Override
    public boolean compress(ByteBuffer in, ByteBuffer out, ByteBuffer overflow, Options options) throws IOException {
        return library.compress(in, out, overflow, options);
    }

    @Override
    public Options getDefaultOptions() {
        return library.getDefaultOptions();
    }

    @Override
    public CompressionKind getKind() {
        return library.getKind();
    }

    @Override
    public void reset() {
        library.reset();
    }

    @Override
    public void destroy() {
        library.destroy();
    }

    @Override
    public void close() {
        OrcCodecPool.returnCodec(getKind(), this);
    }
}
