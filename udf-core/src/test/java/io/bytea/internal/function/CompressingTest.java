package io.bytea.internal.function;

import static io.bytea.internal.function.Calls.assertBadData;
import static io.bytea.internal.function.Calls.assertFails;
import static io.bytea.internal.function.Calls.call;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.ZstdOutputStream;
import io.bytea.Bytea;
import io.bytea.ByteaException;
import io.bytea.internal.compression.ValueCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4FrameInputStream;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xerial.snappy.Snappy;

/** Against the codecs' reference libraries. */
class CompressingTest {
    private static OutputStream theirWriter(ValueCodec codec, OutputStream out) throws IOException {
        GzipParameters named = new GzipParameters();
        named.setFileName("a.txt");
        named.setComment("a comment");
        named.setHeaderCRC(true);
        return switch (codec) {
            case GZIP -> new GzipCompressorOutputStream(out, named);
            case ZLIB, DEFLATE -> new DeflaterOutputStream(out, new Deflater(1, codec == ValueCodec.DEFLATE));
            case ZSTD -> new ZstdOutputStream(out).setChecksum(true);
            case LZ4 -> new LZ4FrameOutputStream(out, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB);
            case SNAPPY -> throw new IllegalArgumentException();
        };
    }

    private static byte[] theirs(ValueCodec codec, byte[] content, int times) throws IOException {
        if (codec == ValueCodec.SNAPPY) {
            return Snappy.compress(ByteStrings.repeat(content, times));
        }
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        try (OutputStream out = theirWriter(codec, value)) {
            for (int i = 0; i < times; i++) {
                out.write(content);
            }
        }
        return value.toByteArray();
    }

    private static byte[] readByThem(ValueCodec codec, byte[] value) throws IOException {
        InputStream in = new ByteArrayInputStream(value);
        try (InputStream content = switch (codec) {
            case GZIP -> new GzipCompressorInputStream(in);
            case ZLIB, DEFLATE -> new InflaterInputStream(in, new Inflater(codec == ValueCodec.DEFLATE));
            case ZSTD -> new ZstdInputStream(in);
            case LZ4 -> new LZ4FrameInputStream(in);
            case SNAPPY -> new ByteArrayInputStream(Snappy.uncompress(value));
        }) {
            return content.readAllBytes();
        }
    }

    private static byte[] content(int size, int alphabet) {
        Random random = new Random(size);
        byte[] content = new byte[size];
        for (int i = 0; i < size; i++) {
            content[i] = (byte) random.nextInt(alphabet);
        }
        return content;
    }

    private static byte[] join(byte[] first, byte[] second) {
        return ByteStrings.concat(new byte[][] {first, second});
    }

    @ParameterizedTest
    @EnumSource
    void eachReadsWhatTheOtherWrites(ValueCodec codec) throws IOException {
        String name = Choices.nameOf(codec);
        for (int size : new int[] {0, 1, 255, 256, 257, 65_536, 65_537, 4 << 20, (4 << 20) + 1}) {
            byte[] content = content(size, size % 2 == 0 ? 1 : size < 100_000 ? 256 : 2);
            byte[] ours = (byte[]) Bytea.call("bytea_compress", content, name);
            assertThat(Arrays.equals(readByThem(codec, ours), content))
                    .as("%s bytes", size)
                    .isTrue();
            for (byte[] value : List.of(ours, theirs(codec, content, 1))) {
                String given = codec == ValueCodec.DEFLATE || codec == ValueCodec.SNAPPY ? name : "auto";
                assertThat(Arrays.equals((byte[]) Bytea.call("bytea_decompress", value, given, size), content))
                        .as("%s bytes", size)
                        .isTrue();
                if (size > 0) {
                    assertBadData("over the limit of " + (size - 1), "bytea_decompress", value, name, size - 1);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyCutAndAnythingAfterTheEndIsRefused(ValueCodec codec) throws IOException {
        String name = Choices.nameOf(codec);
        byte[] content = content(300, 4);
        for (byte[] value : List.of(theirs(codec, content, 1), codec.compress(content))) {
            boolean framed = List.of("gzip", "zstd", "lz4").contains(name);
            byte[] twice = join(value, value);
            for (int length = 0; length <= twice.length; length++) {
                if (length != value.length && !(framed && length == twice.length)) {
                    assertBadData("invalid " + name + " data", "bytea_decompress", Arrays.copyOf(twice, length), name);
                }
            }
            for (int zeros = 1; zeros < 12; zeros++) {
                assertBadData("invalid " + name + " data", "bytea_decompress", join(value, new byte[zeros]), name);
            }
            if (framed) {
                assertThat(Bytea.call("bytea_decompress", twice, name)).isEqualTo(join(content, content));
            }
        }
    }

    /** The raw formats have no checksum, and zlib's Adler-32 misses some changes to so short a value. */
    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZSTD", "LZ4"})
    void aFlippedBitNeverChangesTheContent(ValueCodec codec) throws IOException {
        byte[] content = content(200, 3);
        byte[] value = codec.compress(content);
        for (int bit = 0; bit < 8 * value.length; bit++) {
            byte[] flipped = Bits.setBit(value, bit, 1 - Bits.getBit(value, bit));
            assertThat((byte[]) Bytea.call("try_bytea_decompress", flipped, Choices.nameOf(codec)))
                    .satisfiesAnyOf(
                            result -> assertThat(result).isNull(),
                            result -> assertThat(result).isEqualTo(content));
        }
    }

    @Test
    void errorsSayWhatIsWrong() throws IOException {
        String abc = "4b4c4a0600";
        assertBadData("invalid gzip data in \\x616263: ", "bytea_decompress", "abc", "gzip");
        assertBadData("it is cut short", "bytea_decompress", "\\x789c4b4c", "zlib");
        assertBadData("2 bytes follow its end", "bytea_decompress", "\\x" + abc + "0102", "deflate");
        assertBadData("needs a dictionary", "bytea_decompress", "\\x78bb024d0127" + abc, "zlib");
        assertBadData("too short for the size", "bytea_decompress", "\\xffffff7f0061", "snappy");
        assertBadData("name the codec", "bytea_decompress", "\\x" + abc, "auto");
        assertFails("0 or more", "try_bytea_decompress", "\\x" + abc, "deflate", -1);
        assertFails("unknown codec \"auto\"", "bytea_compress", "abc", "auto");
        byte[] skipped = join(Bytea.parse("\\x502a4d1801000000ff"), Zstd.compress("abc".getBytes(UTF_8)));
        assertThat(call("bytea_decompress", skipped, "auto", Long.MAX_VALUE)).isEqualTo("616263");
    }

    /** Runs in a small JVM, on the files that its arguments name. */
    public static final class Defuser {
        public static void main(String[] files) throws IOException {
            for (String file : files) {
                try {
                    Bytea.call("bytea_decompress", Files.readAllBytes(Path.of(file)), file);
                } catch (ByteaException refused) {
                    System.out.println(refused.getMessage());
                }
            }
        }

        private Defuser() {}
    }

    @Test
    void aBombIsRefusedUnderAHeapFarBelowTheLimit(@TempDir Path folder) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-cp",
                System.getProperty("java.class.path"),
                Defuser.class.getName());
        for (ValueCodec codec : ValueCodec.values()) {
            Files.write(folder.resolve(codec.name()), theirs(codec, new byte[1 << 20], 257));
            java.command().add(codec.name());
        }
        Process process =
                java.directory(folder.toFile()).redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.isEmpty() && !line.startsWith("WARNING")))
                .hasSize(ValueCodec.values().length)
                .allMatch(line -> line.contains("over the limit of 268435456 bytes"));
    }
}
