package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each option changes what is loaded, and each wrong one is refused. */
class TextOptionsTest extends WithFiles {
    @Test
    void delimiter() throws IOException {
        for (String type : List.of("csv", "tsv", "postgres", "vertica")) {
            assertThat(load("a", "1::a,b\n", ID_AND_BYTES, "type", type, "delimiter", "::")
                            .rows())
                    .containsExactly("1|612c62");
        }
        for (String tab : List.of("tab", "\\t")) {
            assertThat(load("a.csv", "1\ta\n", ID_AND_BYTES, "delimiter", tab).rows())
                    .containsExactly("1|61");
        }
    }

    @Test
    void skipCountsRecords() throws IOException {
        Map<String, String> files = Map.of(
                "csv", "1,\"a\nb\"\n2,b\n3,c\n",
                "tsv", "1\ta\n2\tb\n3\tc\n",
                "postgres", "1\ta\n2\tb\n3\tc\n",
                "vertica", "1|a\\\nb\n2|b\n3|c\n",
                "json", "x\ny\n{\"id\":3,\"b\":\"c\"}\n");
        for (String type : files.keySet()) {
            load("a", files.get(type), ID_AND_BYTES, "type", type, "skip", "2").assertEverySplitGives(List.of("3|63"));
        }
    }

    @Test
    void nullReplacesBothUsualMarkers() throws IOException {
        assertThat(load("a.csv", "1,-\n2,\n3,\"-\"\n4,\\N\n", "id int, s string", "null", "-")
                        .rows())
                .containsExactly("1|null", "2|", "3|-", "4|\\N");
    }

    @Test
    void quotes() throws IOException {
        String line = "'a',\"b\"\n";
        assertThat(load("a.csv", line, "x string, y string").rows()).containsExactly("a|b");
        assertThat(load("a.csv", line, "x string, y string", "quotes", "double").rows())
                .containsExactly("'a'|b");
        assertThat(load("a.csv", line, "x string, y string", "quotes", "none").rows())
                .containsExactly("'a'|\"b\"");
    }

    @Test
    void escape() throws IOException {
        assertThat(load("a", "1|a^|\\b\n", "id int, s string", "type", "vertica", "escape", "^")
                        .rows())
                .containsExactly("1|a|\\b");
        assertThat(load("a", "a\\|b\n", "x string, y string", "type", "vertica", "escape", "none")
                        .rows())
                .containsExactly("a\\|b");
    }

    @Test
    void skipBlankLines() throws IOException {
        assertThat(load("a.csv", "a\n\nc\n", "b binary", "skip-blank-lines", "true")
                        .rows())
                .containsExactly("61", "63");
        load("a.csv", "1,a\n\n", ID_AND_BYTES, "skip-blank-lines", "false").assertFails("line 2", "1 for 2");
    }

    @Test
    void header() throws IOException {
        assertThat(load("a.csv", "b\nc\n", "b binary", "header", "false").rows())
                .containsExactly("62", "63");
        assertThat(load("a.csv", "a,b\nx,y\na,b\n", "a string, b string", "header", "true")
                        .rows())
                .containsExactly("x|y", "a|b");
    }

    @Test
    void encoding() throws IOException {
        assertThat(load("a.csv", "caf\351,\351\n", "s string, b binary", "encoding", "LATIN1")
                        .rows())
                .containsExactly("café|e9");
        assertThat(load("a.json", "{\"b\":\"\351\"}", "b binary", "encoding", "LATIN1")
                        .rows())
                .containsExactly("c3a9");
    }

    @Test
    void missingColumns() throws IOException {
        assertThat(load("a.csv", "id,payload\n1,a\n", ID_AND_BYTES, "missing-columns", "null")
                        .rows())
                .containsExactly("1|null");
        load(
                        "a.csv",
                        "id;b\n1;a\n",
                        ID_AND_BYTES,
                        "missing-columns",
                        "null",
                        "written-by",
                        "firebolt",
                        "header",
                        "true",
                        "delimiter",
                        ",")
                .assertFails("line 1 names none of the columns", "\"id;b\"");
    }

    @Test
    void dateOrder() throws IOException {
        String line = "01/02/2024,01/02/2024 03:04\n";
        assertThat(load("a.csv", line, "d date, t timestamp", "date-order", "dmy")
                        .rows())
                .containsExactly("2024-02-01|2024-02-01T03:04:00Z");
        assertThat(load("a.csv", line, "d date, t timestamp", "date-order", "mdy")
                        .rows())
                .containsExactly("2024-01-02|2024-01-02T03:04:00Z");
    }

    @Test
    void maxRecordSizeIsExact() throws IOException {
        String line = "a".repeat(1024);
        assertThat(load("a.csv", line + "\n", "s string", "max-record-size", "1 KiB")
                        .rows())
                .containsExactly(line);
        load("a.csv", line + "a\n", "s string", "max-record-size", "1k").assertFails("max-record-size (1024 bytes)");
    }

    @ParameterizedTest
    @CsvSource({"hex, 101, 0101", "octal, 101, 41", "bitstring, 101, 05", "base64, 1010, d74d74", "raw, \\x, 5c78"})
    void columnFormat(String format, String text, String bytes) throws IOException {
        assertThat(load("a.csv", text, "b binary", "column.b.format", format).rows())
                .containsExactly(bytes);
    }

    @Test
    void columnTypeAndTooLong() throws IOException {
        assertThat(load("a.csv", "a\n", "b binary", "column.b.type", "binary(2)")
                        .rows())
                .containsExactly("6100");
        assertThat(load("a.csv", "a\nabc\n", "b binary", "column.b.type", "varbinary(2)", "too-long", "truncate")
                        .rows())
                .containsExactly("61", "6162");
        load("a.csv", "abc\n", "b binary", "column.b.type", "varbinary(2)")
                .assertFails("3-byte value too long for type varbinary(2)", "too-long");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    type=xml; postgres, postgres-binary
                    too-long=cut; reject, truncate
                    header=yes; auto, true, false
                    missing-columns=skip; error, null
                    date-order=ymd; dmy, mdy
                    split=maybe; auto, true, false
                    skip-blank-lines=1; true, false
                    encoding=EBCDIC-9; EBCDIC-9
                    skip=-1; whole number
                    rejects=r&max-rejects=x; whole number
                    max-rejects=1; needs the option rejects
                    max-record-size=2 GiB; from 1 byte to 1 GiB
                    max-record-size=0; from 1 byte to 1 GiB
                    delimiter=; cannot be empty
                    delimiter="; cannot hold the quote
                    type=postgres&delimiter=\\; cannot hold the escape character
                    escape=^; set the option type too
                    type=vertica&escape=ab; one ASCII character
                    type=postgres&header=true; set skip to 1
                    column.id.format=hex; declared binary
                    column.id.type=binary(1); declared binary
                    column.b.format=rot13; octal, bitstring
                    format=rot13; spark, duckdb
                    written-by=excel; postgres, firebolt
                    column.b.type=binary(0); n at least 1
                    column.b.type=time; of type native
                    column.b.type=jsonb; of type postgres-binary
                    """)
    void wrongOptionsAreRefused(String options, String message) throws IOException {
        assertThatThrownBy(load("a.csv", "1,a\n", ID_AND_BYTES, options.split("[=&]", -1))::rows)
                .isInstanceOf(ByteaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void wrongOptionsSuggestTheNearest() {
        assertThatThrownBy(
                        () -> Loads.of(folder, ID_AND_BYTES, "max-reject", "1").plan())
                .hasMessageEndingWith("did you mean max-rejects?");
        assertThatThrownBy(() -> Loads.of(folder, ID_AND_BYTES, "column.bb.format", "hex")
                        .plan())
                .hasMessageEndingWith("did you mean column.b.format?");
        assertThatThrownBy(
                        () -> Loads.of(folder, ID_AND_BYTES, "quotes", "single").plan())
                .hasMessageContaining("both, double, none");
    }
}
