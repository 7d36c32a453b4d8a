package io.bytea.internal.compression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.ByteStrings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xerial.snappy.Snappy;

class BlockCodecsTest {
    private static final byte[] TEXT = "some text that repeats, ".repeat(100).getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void blocksAreReadWithAndWithoutNativeLibraries(boolean present) throws IOException {
        BlockCodecs codecs = present
                ? new BlockCodecs(getClass().getClassLoader(), NativeZstd.bundled())
                : new BlockCodecs(ClassLoader.getPlatformClassLoader(), null);
        check(codecs.snappy(), Snappy.compress(TEXT), present);
        check(codecs.zstd(), Zstd.compress(TEXT), present);
    }

    @Test
    void zstdInJavaNoticesACutAfterAFrame() throws IOException {
        byte[] frame = Zstd.compress(TEXT);
        byte[] twice = ByteStrings.concat(new byte[][] {frame, frame});
        assertThat(new ZstdStream(new ByteArrayInputStream(twice), null).readAllBytes())
                .hasSize(2 * TEXT.length);
        for (int more = 1; more < frame.length; more++) {
            InputStream cut = new ZstdStream(new ByteArrayInputStream(twice, 0, frame.length + more), null);
            assertThatThrownBy(cut::readAllBytes).isInstanceOf(Exception.class);
        }
    }

    private static void check(BlockCodecs.Codec codec, byte[] block, boolean isNative) throws IOException {
        byte[] padded = ByteStrings.concat(new byte[][] {{1}, block, {2}});
        Text inside = new Text(padded, 1, 1 + block.length);
        byte[] target = new byte[TEXT.length];
        assertThat(codec.decompress(inside, target)).isEqualTo(TEXT.length);
        assertThat(target).isEqualTo(TEXT);
        Class<?> failure = isNative ? IOException.class : RuntimeException.class;
        assertThatThrownBy(() -> codec.decompress(inside, new byte[TEXT.length - 1]))
                .isInstanceOf(failure);
        assertThatThrownBy(() -> codec.decompress(new Text(padded, 1, block.length - 2), target))
                .isInstanceOf(failure);
    }
}
