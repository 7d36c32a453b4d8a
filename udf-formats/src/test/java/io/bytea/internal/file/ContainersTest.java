package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import io.bytea.internal.function.ByteStrings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.apache.commons.compress.compressors.lzma.LZMACompressorOutputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file is, by its first bytes. */
class ContainersTest extends WithFiles {
    private static final String TEXT = "1,\\xff\n2,\\x00\n3,a\n";
    private static final List<String> ROWS = List.of("1|ff", "2|00", "3|61");

    private static byte[] pack(String kind, byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (kind) {
            case "gz" -> new GZIPOutputStream(packed);
            case "bz2" -> new BZip2CompressorOutputStream(packed);
            case "xz" -> new XZCompressorOutputStream(packed);
            case "lz4" -> new FramedLZ4CompressorOutputStream(packed);
            case "lzma" -> new LZMACompressorOutputStream(packed);
            case "snappy" -> new FramedSnappyCompressorOutputStream(packed);
            default -> new ZstdOutputStream(packed).setLong(27).setChecksum(true);
        }) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    private static byte[] pack(String kind, String text) throws IOException {
        return pack(kind, text.getBytes(UTF_8));
    }

    private static byte[] join(byte[]... parts) {
        return ByteStrings.concat(parts);
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write((name.endsWith("/") ? "" : TEXT).getBytes(UTF_8));
            }
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bz2", "zst", "xz", "lz4"})
    void compressedFilesAreReadWholeOrNotAtAll(String suffix) throws IOException {
        byte[] first = pack(suffix, TEXT.substring(0, 9));
        byte[] members = join(first, pack(suffix, TEXT.substring(9)));
        assertThat(load("unmarked.csv", members, ID_AND_BYTES).rows()).isEqualTo(ROWS);
        Loads load = load("a.csv." + suffix, members, ID_AND_BYTES, "split", "true");
        load.assertEverySplitGives(ROWS);
        load.assertEveryTruncationFails(first.length);
    }

    @Test
    void paddingAndSkippableFramesAreNoData() throws IOException {
        assertThat(load("a.csv.gz", join(pack("gz", TEXT), new byte[512]), ID_AND_BYTES)
                        .rows())
                .isEqualTo(ROWS);
        load("b.csv.gz", join(pack("gz", TEXT), new byte[] {0, 0, 1}), ID_AND_BYTES)
                .assertFails("damaged");
        byte[] skippable = HexFormat.of().parseHex("502a4d1802000000abcd");
        String many = TEXT.repeat(20_000);
        assertThat(load("a.csv.zst", join(skippable, pack("zst", many), skippable), ID_AND_BYTES)
                        .rows())
                .hasSize(60_000);
    }

    @Test
    void aZipArchiveMustHoldOneFile() throws IOException {
        assertThat(load("a.csv.zip", zip("d/", "d/a.csv", "__MACOSX/d/._a.csv"), ID_AND_BYTES)
                        .rows())
                .isEqualTo(ROWS);
        load("b.csv.zip", zip("a.csv", "b.csv"), ID_AND_BYTES).assertFails("\"a.csv\" and \"b.csv\"", "unpack");
        load("c.csv.zip", zip("d/"), ID_AND_BYTES).assertFails("has none");
        load("d.csv.zip", zip("a.csv"), ID_AND_BYTES).assertEveryTruncationFails();
    }

    @Test
    void otherContainersAreErrorsThatRejectsDoNotHide() throws IOException {
        ByteArrayOutputStream tar = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(tar)) {
            out.putArchiveEntry(new TarArchiveEntry("a.csv"));
            out.closeArchiveEntry();
        }
        Map<String, byte[]> files = Map.of(
                "a tar archive", pack("gz", tar.toByteArray()),
                "compressed twice", pack("gz", pack("xz", TEXT)),
                "lzma", pack("lzma", TEXT),
                "snappy", pack("snappy", TEXT),
                "Avro", "Obj\001\004\026avro.schema".getBytes(UTF_8),
                "of type parquet, not csv", "PAR1\025\000".getBytes(UTF_8),
                "of type orc, not csv", pack("gz", "ORC\021\000\000"),
                "of type native, not csv", "NATIVE\n\377\r\n\0".getBytes(ISO_8859_1));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            load("a", file.getValue(), "b binary", "type", "csv", "rejects", folder + "/rejects")
                    .assertFails(file.getKey());
        }
        load("a.csv.deflate", "x\234", "b binary").assertFails("its name says that it is compressed");
        assertThat(load("a.csv", "ORCHID\nPAR1\n", "s string").rows()).containsExactly("ORCHID", "PAR1");
    }
}
