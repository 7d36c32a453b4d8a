package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.ByteaFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeFilesTest {
    private static final String HEADER = "4e41544956450aff0d0a00 0d000000 0100 00 0200 02000000 ffffffff";
    private static final String FIRST = "08000000 00 feff 02000000 80ff";
    private static final String SECOND = "02000000 40 0700";

    @TempDir
    Path folder;

    private Loads load(String hex, String columns, String... options) throws IOException {
        return Loads.of(
                Files.write(folder.resolve("a"), Bytea.decode(hex, ByteaFormat.HEX)),
                columns,
                Stream.concat(Stream.of("type", "native"), Stream.of(options)).toArray(String[]::new));
    }

    @Test
    void rowsAreReadOnceAndACutIsNoticed() throws IOException {
        Loads load = load(HEADER + FIRST + SECOND, "id int, b binary");
        load.assertEverySplitGives(List.of("-2|80ff", "7|null"));
        load.assertEveryTruncationFails(28, 41);
    }

    @Test
    void damageIsNamed() {
        Map.of(
                        HEADER + FIRST + HEADER,
                        "joined",
                        HEADER + "ffffff7f 00",
                        "max-record-size",
                        HEADER + "08000000 00 feff ffffff7f 80ff",
                        "row's length",
                        HEADER + "03000000 40 0700 00",
                        "row's length")
                .forEach((hex, cause) -> assertThatThrownBy(
                                () -> load(hex, "id int, b binary").rows())
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> load(HEADER, "id double, b binary").rows()).hasMessageContaining("width of 2 bytes");
    }

    @Test
    void theHeaderIsChecked() throws IOException {
        String columns = "id int, b binary";
        load(HEADER.replace("4e41", "4e42"), columns).assertFails("wrong signature");
        load(HEADER.replace(" 0100 ", " 0200 "), columns).assertFails("version 2");
        load(HEADER.replace("0d000000", "0e000000"), columns).assertFails("its length, 14, does not fit 2 columns");
        load(HEADER.replace(" 00 ", " 01 "), columns).assertFails("header is damaged");
        load(HEADER.replace("02000000", "00000000"), columns).assertFails("neither positive nor -1");
        load(HEADER, "id int").assertFails("has 2 columns, but 1 are declared");
    }

    @Test
    void aBadValueSpoilsOnlyItsRow() throws IOException {
        load(HEADER + SECOND + FIRST, "id int, s string").assertFails("row 2, column \"s\"");
        load(HEADER.replace("02000000", "01000000") + "01000000 40 02", "o boolean, b binary")
                .assertFails("\"2\" is out of range for type boolean");
        Loads load = load(HEADER + FIRST + SECOND, "id int, s string", "rejects", folder + "/rejects");
        assertThat(load.rows()).containsExactly("7|null");
        assertThat(load.rejects()).singleElement().asString().contains("\"row\":1", FIRST.replace(" ", ""));
    }

    @Test
    void everyTypeIsDecoded() throws IOException {
        ByteBuffer row = ByteBuffer.allocate(60)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("a b ".getBytes(UTF_8))
                .putLong(-1)
                .putLong(1_500_000)
                .putLong(1_800_000_000L << 24 | 86_400 - 19_800)
                .putLong(-90_000_500_000L)
                .putLong(-1)
                .putLong(-12_345)
                .putLong(60_000_000);
        String header =
                "4e41544956450aff0d0a00 21000000 0100 00 0700 04000000" + "08000000".repeat(4) + "10000000 08000000";
        assertThat(load(
                                header + "3c000000 00" + HexFormat.of().formatHex(row.array()),
                                "c string, d date, ts timestamp, z string, i string, n decimal, t string",
                                "column.z.type",
                                "timetz",
                                "column.i.type",
                                "interval",
                                "column.t.type",
                                "time")
                        .rows())
                .containsExactly(
                        "a b|1999-12-31|2000-01-01T00:00:01.500Z|06:00:00+05:30|-1 01:00:00.5|-123.45|00:01:00");
    }
}
