package io.bytea.internal.compression;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.bytea.internal.codec.Text;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Snappy and zstd for whole blocks: by a native library where one loads, else in Java. Both engines bring snappy's. */
public final class BlockCodecs {
    private static final byte[] EMPTY_SNAPPY = {0};

    public static final BlockCodecs FASTEST = new BlockCodecs(BlockCodecs.class.getClassLoader(), NativeZstd.LOADED);

    public static final Codec LZ4 = inJava(Lz4Decompressor::new);

    private final Codec snappy;
    private final Codec zstd;

    /** Decompresses a block into the start of an array, and returns its size. */
    public interface Codec {
        int decompress(Text block, byte[] target) throws IOException;
    }

    BlockCodecs(ClassLoader cluster, @Nullable NativeZstd nativeZstd) {
        snappy = fastestSnappy(cluster);
        zstd = nativeZstd == null ? inJava(ZstdDecompressor::new) : nativeZstd::decompress;
    }

    public Codec snappy() {
        return snappy;
    }

    public Codec zstd() {
        return zstd;
    }

    /** What is left of a buffer on the heap. */
    public static Text block(ByteBuffer buffer) {
        return new Text(
                buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.arrayOffset() + buffer.limit());
    }

    private static Codec inJava(Supplier<Decompressor> decompressors) {
        return (block, target) ->
                decompressors.get().decompress(block.array(), block.from(), block.length(), target, 0, target.length);
    }

    private static Codec fastestSnappy(ClassLoader cluster) {
        try {
            Codec codec = nativeSnappy(cluster);
            codec.decompress(Text.of(EMPTY_SNAPPY), new byte[1]);
            return codec;
        } catch (ReflectiveOperationException | IOException | LinkageError unavailable) {
            return inJava(SnappyDecompressor::new);
        }
    }

    private static Codec nativeSnappy(ClassLoader cluster) throws ReflectiveOperationException {
        Class<?> library = Class.forName("org.xerial.snappy.Snappy", false, cluster);
        Method length = library.getMethod("uncompressedLength", byte[].class, int.class, int.class);
        Method uncompress =
                library.getMethod("uncompress", byte[].class, int.class, int.class, byte[].class, int.class);
        return (block, target) -> {
            // The library would write past the array's end.
            if (Integer.compareUnsigned(call(length, block.array(), block.from(), block.length()), target.length) > 0) {
                throw new IOException("a block is larger than its header says");
            }
            return call(uncompress, block.array(), block.from(), block.length(), target, 0);
        };
    }

    static int call(Method method, Object... arguments) throws IOException {
        try {
            return ((Number) method.invoke(null, arguments)).intValue();
        } catch (ReflectiveOperationException failure) {
            throw new IOException(failure);
        }
    }
}
