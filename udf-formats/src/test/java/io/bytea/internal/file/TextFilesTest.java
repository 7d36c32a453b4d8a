package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class TextFilesTest extends WithFiles {
    private static final String CLEAN = "id,b\n1,\\xdead\n2,\n3,\"a,b\"\n";
    private static final List<String> ROWS = List.of("1|dead", "2|null", "3|612c62");

    @Test
    void filesAsPeopleSaveThemGiveTheCleanRowsInAnySplit() throws IOException {
        List<String> forms = List.of(
                CLEAN,
                "\ufeff" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "\n" + CLEAN.replace("\n", "\n\n"),
                CLEAN.strip(),
                CLEAN.replace("id,b", " ID , \"B\""),
                "Keys, as of May\n,\n" + CLEAN,
                "sep=;\n1;\\xdead\n2;\n3;a,b\n",
                "b;extra;id\n\\xdead;;1\n;x;2\na,b;;3\n",
                "id\tb\n1\t\\xdead\n2\t\\N\n3\ta,b\n",
                CLEAN.substring(5));
        for (String form : forms) {
            for (String split : List.of("true", "false")) {
                load("a.csv", form.getBytes(UTF_8), ID_AND_BYTES, "split", split)
                        .assertEverySplitGives(ROWS);
            }
        }
        for (String charset : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            load("a.csv", ("\ufeff" + CLEAN).getBytes(charset), ID_AND_BYTES, "split", "true")
                    .assertEverySplitGives(ROWS);
        }
    }

    @Test
    void whatIsAmbiguousNamesItsOption() throws IOException {
        Map<Loads, String> options = Map.of(
                load("a.csv", "7,x\n" + CLEAN, ID_AND_BYTES),
                "skip to 1",
                load("b.csv", "caf\351\n", "s string"),
                "encoding",
                load("c.csv", "01/02/2024\n", "d date"),
                "date-order",
                load("d.csv", CLEAN.getBytes(UTF_16LE), ID_AND_BYTES),
                "encoding",
                load("e.csv", "id,payload\n1,a\n", ID_AND_BYTES),
                "missing-columns",
                load("f.csv", "a,b\nx,y\na,b\n", "a binary, b binary"),
                "repeats the header",
                load("g.csv", "1,\"a\nb\"\n", ID_AND_BYTES, "split", "true"),
                "split",
                load("h.txt", "", ID_AND_BYTES),
                "option type",
                load("i.csv", "1,\"" + "a".repeat(200_000), ID_AND_BYTES, "max-record-size", "1 KiB"),
                "max-record-size",
                load("j.csv", "x,y\n", ID_AND_BYTES, "header", "true"),
                "\"x\", \"y\"");
        options.forEach((load, option) -> assertThatThrownBy(load::rows)
                .hasMessageContainingAll(load.file().toString(), option));
    }

    @Test
    void aNameInsideAValueIsNoHeader() throws IOException {
        assertThat(load("a.csv", "1,\"x;b\nb\n\"\n2,b\n", ID_AND_BYTES).rows())
                .containsExactly("1|783b620a620a", "2|62");
    }

    @Test
    void verticaKnowsNoHexPrefix() {
        assertThatThrownBy(() -> load("a", "1|\\\\x41\n", ID_AND_BYTES, "type", "vertica")
                        .rows())
                .hasMessageContaining("a backslash must start");
    }

    @Test
    void quotesAndBytesFollowFirebolt() throws IOException {
        assertThat(load(
                                "a.csv",
                                "1,'a''b'\n2,'it's'\n3,'tis\n4,'x\ny'\n5,\"\"\n6,a\377\\1\n7,a\\001\n8,\"N\"\n",
                                ID_AND_BYTES)
                        .rows())
                .containsExactly(
                        "1|612762", "2|69742773", "3|27746973", "4|780a79", "5|", "6|61ff5c31", "7|6101", "8|4e");
        assertThat(load("a.csv", "a\n\nb\rc\n", "b binary").rows()).containsExactly("61", "null", "620d63");
    }

    @Test
    void copyTextIsSplitAtUnescapedLineEnds() throws IOException {
        load("a", "1|a\\\nb|\n2|\\\\\\\\\n3|\\\\001\\|\n4|\n", ID_AND_BYTES, "type", "vertica", "split", "true")
                .assertEverySplitGives(List.of("1|610a62", "2|5c", "3|017c", "4|null"));
        load("a", "1\t\\\\xdead\r\n2\t\\N\r\n3\t\\101\\x42\\t\r\n4\t\r\n\\.\r\n", ID_AND_BYTES, "type", "postgres")
                .assertEverySplitGives(List.of("1|dead", "2|null", "3|414209", "4|"));
    }

    @Test
    void aSecondByteIsNeverADelimiterOrAnEscape() throws IOException {
        assertThat(load(
                                "a",
                                "表ポ|表\\\\101\n".getBytes("windows-31j"),
                                "s string, b binary",
                                "type",
                                "vertica",
                                "encoding",
                                "SJIS")
                        .rows())
                .containsExactly("表ポ|955c41");
    }

    @Test
    void jsonIsReadAsLinesOrAsOneArray() throws IOException {
        List<String> objects = List.of(
                "{\"id\":1,\"b\":1.50}",
                "{\"B\":\"x\",\"b\":\"\\\\xff\",\"ID\":2,\"c\":[{\"b\":\"]\\\"\"}]}",
                "{\"id\":3}");
        List<String> rows = List.of("1|312e3530", "2|ff", "3|null");
        load("a.jsonl", String.join("\r\n\n", objects), ID_AND_BYTES).assertEverySplitGives(rows);
        Loads array = load("a.json", "[" + String.join(" ,\n", objects) + "]", ID_AND_BYTES);
        array.assertEverySplitGives(rows);
        array.assertEveryTruncationFails(0);
        assertThat(load("a.json", " [ ] ", ID_AND_BYTES).rows()).isEmpty();
        assertThatThrownBy(load("a.json", "{\"c\":" + "[".repeat(2000), ID_AND_BYTES)::rows)
                .hasMessageContaining("1,000");
        assertThatThrownBy(load("a.json", "{\"b\":\"\\ud800\"}", ID_AND_BYTES)::rows)
                .hasMessageContaining("surrogate");
    }

    @Test
    void otherColumnsLoadAsTheirType() throws IOException {
        String columns =
                "a boolean, b bigint, c float, d decimal, e date, f timestamp, g timestamp_ltz, h timestamp_ltz";
        assertThat(load(
                                "a.csv",
                                "t, -9223372036854775808 ,-Infinity,1.005,31.12.2024,2024-01-02T03:04:05.06,2024-01-02 03:04:05-05,2024-01-02 03:04\n",
                                columns,
                                "date-order",
                                "dmy")
                        .rows())
                .containsExactly(
                        "true|-9223372036854775808|-Infinity|1.01|2024-12-31|2024-01-02T03:04:05.060Z|2024-01-02T08:04:05Z|2024-01-02T01:04:00Z");
        Map.of(
                        "tinyint",
                        "128",
                        "bigint",
                        "9223372036854775808",
                        "double",
                        "1d",
                        "float",
                        "1e39",
                        "date",
                        "2023-02-29",
                        "decimal",
                        "1e40",
                        "timestamp",
                        "2024-01-01 00:00+01")
                .forEach((type, text) -> assertThatThrownBy(
                                () -> load("a.csv", text, "v " + type).rows())
                        .hasMessageContainingAll("line 1, column \"v\"", type));
    }

    @Test
    void recordsLongerThanTheBufferAreWhole() throws IOException {
        Random random = new Random(5);
        List<String> values =
                random.ints(40, 0, 60_000).mapToObj("0a22"::repeat).toList();
        String content = values.stream()
                .map(value -> "1,\"" + "\n\"\"".repeat(value.length() / 4) + "\"\r\n")
                .collect(joining());
        assertThat(load("a.csv", content, ID_AND_BYTES).rows())
                .isEqualTo(values.stream().map(value -> "1|" + value).toList());
    }

    @Test
    void aCompressedFileIsReadAgainPastALongHead() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(("title\n".repeat(100_000) + CLEAN).getBytes(UTF_8));
        }
        assertThat(load("a.csv.gz", packed.toByteArray(), ID_AND_BYTES, "skip", "100000")
                        .rows())
                .isEqualTo(ROWS);
    }

    @Test
    void rejectsHoldEachBadRowOnceWhateverTheSplits() throws IOException {
        Path rejects = folder.resolve("rejects");
        Loads load =
                load("a.csv", "1,a\n2,\\x\377\n3\n4,b\n", ID_AND_BYTES, "rejects", rejects.toString(), "split", "true");
        for (long[] cuts : new long[][] {{5}, {3, 11}, {}}) {
            assertThat(load.rows(cuts)).containsExactly("1|61", "4|62");
            assertThat(load.rejects())
                    .hasSize(2)
                    .anyMatch(record -> record.endsWith("\"bytes\":\"\\\\x322c5c78ff\"}"))
                    .anyMatch(record -> record.endsWith("\"bytes\":\"\\\\x33\"}"));
        }
        assertThat(load.positions()).containsExactly(1L, 4L);
        assertThatThrownBy(Loads.of(load.file(), ID_AND_BYTES, "rejects", rejects.toString(), "max-rejects", "1")::rows)
                .hasMessageContainingAll("line 3", "max-rejects");
        assertThat(rejects.toFile().listFiles(File::isFile)).hasSize(1);
    }

    @Test
    void aFileThatChangesAfterItWasListedIsRefused() throws IOException {
        Loads load = load("a.csv", "1,a\n".repeat(300_000), ID_AND_BYTES);
        Split listed = Split.whole(SourceFile.local(load.file()));
        try (LoadReader reader = Readers.open(load.plan(), listed, new LocalFiles())) {
            reader.read();
            Files.writeString(load.file(), "1,a\n");
            assertThatThrownBy(() -> {
                        while (reader.read() != null) {
                            assertThat(load.file()).exists();
                        }
                    })
                    .hasMessageContaining("has changed since it was listed");
        }
        Files.writeString(load.file(), "2,b\n".repeat(300_000));
        Files.setLastModifiedTime(load.file(), FileTime.fromMillis(listed.file().modified() + 2000));
        assertThatThrownBy(() -> load.batches(load.plan(), listed))
                .hasMessageContaining("has changed since it was listed");
        Files.delete(load.file());
        assertThatThrownBy(() -> load.batches(load.plan(), listed)).hasMessageContaining("the file is gone");
    }
}
