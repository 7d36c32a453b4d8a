package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherProgramsTest extends WithFiles {
    private static final String COLUMNS = "b binary, s string";

    private List<String> rows(String name, String text, String... options) throws IOException {
        return load(name, text, COLUMNS, options).rows();
    }

    @Test
    void writtenBySetsQuotesNullsAndBytes() throws IOException {
        assertThat(rows("a.csv", "\\xff,'tis\n,\\N\n\"\",dogs'\n", "written-by", "postgres"))
                .containsExactly("ff|'tis", "null|\\N", "|dogs'");
        assertThat(rows("a.tsv", "\\\\xff\t\\N\n", "written-by", "postgres")).containsExactly("ff|null");
        assertThat(rows("a.csv", "0xff,'a'\n", "written-by", "firebolt")).containsExactly("30786666|a");
        assertThat(rows("a.csv", "[DE AD],\"\\\"a\\\",\\\\\"\n[],a\\\\b\n", "written-by", "spark"))
                .containsExactly("dead|\"a\",\\", "|a\\\\b");
        assertThat(rows("a.json", "{\"b\":\"/w==\"}", "written-by", "spark")).containsExactly("ff|null");
        assertThat(rows("a.csv", "\"/w==\",'a'\n", "written-by", "flink")).containsExactly("ff|'a'");
        assertThat(rows("a.csv", "b,s\n\\x00AB\\x5C,\\N\n", "written-by", "duckdb"))
                .containsExactly("0041425c|\\N");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            a.tsv;  \\\\xff<tab>a/<tab>b/\\\\x<tab>c; type to postgres
            a.json; {"b":"\\\\\\\\xff"}/{"b":null};   not COPY
            a.csv;  b,s/0xff,a/0X1,b;                 format to hex
            a.json; [{"b":"0xff"}];                   format to hex
            a.csv;  [],a/[DE AD],b;                   written-by to spark
            a.csv;  \\x00AB,a/\\xDE\\xADc,b;          written-by to duckdb
            a.csv;  0xff,a/NULL,b/0x01,c/none,d;     the greater part
            a.csv;  b'\\xff',a/b'',c;                 written-by to pandas
            a.csv;  <memory at 0x7f01>,a;             export the column again
            a.csv;  [B@1b6d3586,a;                    export the column again
            a.tsv;  {"type":"Buffer","data":[1]}<tab>a; format to node
            a.csv;  sha,note/\\xff,a/,b/\\x,c;        skip to 1
            """)
    void anotherSpellingIsNamedWhateverTheSplit(String name, String lines, String advice) throws IOException {
        String text = lines.replace("<tab>", "\t").replace('/', '\n') + "\n";
        Loads load = load(name, text, COLUMNS, "rejects", folder + "/rejects");
        load.assertFails("column \"b\"", advice);
        SourceFile file = SourceFile.local(load.file());
        assertThatThrownBy(() -> load.batches(load.plan(), new Split(file, file.length() - 1, file.length())))
                .hasMessageContaining(advice);
        assertThat(rows(name, text, "written-by", "firebolt", "rejects", folder + "/rejects"))
                .isNotEmpty();
        assertThat(rows(name, text, "format", "raw")).isNotEmpty();
    }

    @Test
    void pythonsAndNodesSpellingsAreRead() throws IOException {
        assertThat(rows(
                        "a.csv",
                        "b,s\nb'\\x00\\xffa\\n\\\\',x\n\"b\"\"'\"\"\",\nb'',y\nbytearray(b'a'),z\n",
                        "written-by",
                        "pandas"))
                .containsExactly("00ff610a5c|x", "27|null", "|y", "61|z");
        String buffers = "{\"b\":{\"type\":\"Buffer\",\"data\":[0,255]}}\n{\"b\":{\"data\": [], \"type\": \"Buffer\"}}";
        assertThat(rows("a.json", buffers, "format", "node")).containsExactly("00ff|null", "|null");
        load("a.json", buffers, COLUMNS).assertFails("format to node");
        load("a.json", buffers.replace("255", "256"), COLUMNS, "format", "node")
                .assertFails("line 1", "Node writes bytes as");
    }

    @Test
    void mysqlsEscapesAreUndoneAndACarriageReturnIsData() throws IOException {
        String text = "\377\\0\\\t\\\n\\\\\r\t\\N\n\\0\376\tb\n";
        assertThat(rows("a.txt", text, "written-by", "mysql")).containsExactly("ff00090a5c0d|null", "00fe|b");
        assertThat(rows("a.csv", "\"\\0,\\\"\",\\N\n", "written-by", "mysql")).containsExactly("002c22|null");
        load("a.tsv", "\377\\0\ta\n\\0\376\tb\n", COLUMNS).assertFails("written-by to mysql");
        load("a.tsv", "a\tb\r\n", COLUMNS, "written-by", "mysql").assertFails("CR LF");
        assertThatThrownBy(() -> rows("a.json", "{}", "written-by", "mysql")).hasMessageContaining("INTO OUTFILE");
    }

    @Test
    void sqlServersNullsAndEmptyValuesAreToldApart() throws IOException {
        assertThat(rows("a.csv", "0xFF00,NULL\nNULL,a\nFF,\n\0,\0\n", "written-by", "sqlserver"))
                .containsExactly("ff00|null", "null|a", "ff|null", "|");
    }

    @ParameterizedTest
    @CsvSource({
        "a.csv, written-by, pandas",
        "a.csv, written-by, mysql",
        "a.tsv, written-by, mysql",
        "a.csv, written-by, sqlserver",
        "a.json, written-by, sqlserver",
        "a.json, format, node",
        "a.csv, format, node",
        "a.json, format, python"
    })
    void whatIsWrittenForAProgramIsReadBack(String name, String option, String value) throws IOException {
        List<Object[]> rows = IntStream.range(0, 256)
                .mapToObj(i -> new Object[] {new byte[] {(byte) i, '\'', (byte) (i / 2)}, i % 2 == 0})
                .toList();
        Loads load = Loads.of(folder.resolve(name), "b binary, t boolean", "type", name.substring(2), option, value)
                .write(rows);
        assertThat(load.rows()).isEqualTo(rows.stream().map(load::show).toList());
    }

    @Test
    void verticasArraysAreReadAndItsNullInAnotherCaseIsWarnedOf() throws IOException {
        assertThat(load("a", "[1,2]|[\"a,b\",c\\,d,null]\n{3}|[]\n", "n array<int>, s array<string>", "type", "vertica")
                        .rows())
                .containsExactly("[1, 2]|[a,b, c,d, null]", "[3]|[]");
        Loads load = load("a", "a|null\nb|NULL\n", COLUMNS, "type", "vertica", "null", "NULL");
        assertThat(load.rows()).containsExactly("61|null", "62|null");
        assertThat(load.warnings()).singleElement().asString().contains("\"null\" is loaded as a value");
        assertThat(load("a", "b|NULL\n", COLUMNS, "type", "vertica", "null", "NULL")
                        .warnings())
                .isEmpty();
    }

    @Test
    void anArrayOfBoxesIsSplitAtSemicolons() throws IOException {
        assertThat(load("a", "{(1,1),(0,0);NULL;(3,3),(2,2)}\n", "s array<string>", "type", "postgres")
                        .rows())
                .containsExactly("[(1,1),(0,0), null, (3,3),(2,2)]");
    }

    @Test
    void mixedOrLongValuesAreJudgedRightly() throws IOException {
        assertThat(rows("a.csv", "0xff,1\nplain,2\n")).hasSize(2);
        assertThat(rows("a.csv", "\\x00AB,a\n")).containsExactly("00ab|a");
        assertThat(rows("a.csv", "sha,note\n\\xff,a\n", "header", "false")).hasSize(2);
        assertThat(rows("a.csv", "\\x00,b\n\\x01,c\n", "missing-columns", "null"))
                .containsExactly("00|b", "01|c");
        load("a.csv", "[" + "AB ".repeat(500) + "CD],a\n", COLUMNS).assertFails("written-by to spark");
    }

    @Test
    void copyTextMayHaveAHeaderAndIsToldFromCsv() throws IOException {
        assertThat(rows("a", "s\tB\na\t\\\\xff\n", "type", "postgres")).containsExactly("ff|a");
        assertThat(rows("a", "b\ts\n", "type", "postgres", "header", "false")).containsExactly("62|s");
        load("a", "\\x41ff\ta\n", COLUMNS, "type", "postgres").assertFails("type to csv");
        assertThat(rows("a", "\\x41ff\ta\n", "type", "postgres", "written-by", "postgres"))
                .containsExactly("416666|a");
    }

    @Test
    void apostrophesNeverJoinRowsUnasked() throws IOException {
        String text = "1,a\n".repeat(100) + "8,'tis\n9,\"x\ny\"\n10,dogs'\n";
        load("a.csv", text, "id int, s string", "rejects", folder + "/rejects")
                .assertFails("line 101", "quotes to double");
        assertThat(load("a.csv", text, "id int, s string", "quotes", "double").rows())
                .hasSize(103);
        assertThat(load("a.csv", text, "id int, s string", "quotes", "both").rows())
                .hasSize(101);
        assertThat(load("a.csv", "8,'two\nlines'\n", "id int, s string").rows()).containsExactly("8|two\nlines");
    }

    @Test
    void arraysAreReadFromPostgresTextAndFromJson() throws IOException {
        String columns = "b array<binary>, n array<int>, s array<string>";
        List<String> row = List.of("[ff, null, ]|[]|[a b, {\"k\": 1}]");
        assertThat(load(
                                "a.csv",
                                "\"{\"\"\\\\xff\"\",NULL,\"\"\"\"}\",{},\"{a b,\"\"{\\\"\"k\\\"\": 1}\"\"}\"\n",
                                columns)
                        .rows())
                .isEqualTo(row);
        assertThat(load("a.json", "{\"b\":[\"\\\\xff\",null,\"\"],\"n\":\"{}\",\"s\":[\"a b\",{\"k\": 1}]}", columns)
                        .rows())
                .isEqualTo(row);
        assertThat(load(
                                "a.json",
                                "{\"b\":[\"/w==\"],\"s\":{\"a\":[1, 2]}}",
                                "b array<binary>, s string",
                                "written-by",
                                "spark")
                        .rows())
                .containsExactly("[ff]|{\"a\":[1, 2]}");
        load("a.tsv", "{1,x}\n", "n array<int>").assertFails("column \"n\"", "invalid input syntax for type int");
        load("a.tsv", "{{1}}\n", "n array<int>").assertFails("only one dimension");
        load("a.json", "{\"n\":[[1]]}", "n array<int>").assertFails("object or array");
        load("a.json", "{\"n\":{}}", "n array<int>").assertFails("must be a JSON array");
    }

    @Test
    void aValueThatItsTypeCannotHoldIsBad() throws IOException {
        load("a.csv", "0.0\n0e-400\n1e-400\n", "f double").assertFails("line 3", "out of range");
        load("a.csv", "1e-46\n", "f float").assertFails("out of range");
        load("a.csv", "1,a\n,b\n", "id int!, b binary").assertFails("line 2, column \"id\"", "NOT NULL");
        load("a.json", "{\"a\":[1]}\n{}\n{\"a\":[null]}", "a array<int!>").assertFails("line 3", "NOT NULL");
        load("a.csv", "1,\n", "id int, b binary!", "column.b.type", "binary(2)").assertFails("NOT NULL");
    }

    @Test
    void otherOptionsOverrideWrittenBy() throws IOException {
        assertThat(rows("a.csv", "ff,'a'\n-,\n", "written-by", "spark", "format", "hex", "quotes", "both", "null", "-"))
                .containsExactly("ff|a", "null|");
        assertThat(load("a.csv", "ff,ff\n", "a binary, b binary", "format", "hex", "column.b.format", "raw")
                        .rows())
                .containsExactly("ff|6666");
    }

    @ParameterizedTest
    @CsvSource({
        "cast, \\xff, ff",
        "hex, \\xff, ff",
        "hex, ff 00, ff00",
        "escape, \\377, ff",
        "base64url, _w, ff",
        "base64-nowrap, /w==, ff",
        "spark, [FF], ff",
        "duckdb, \\xFFa, ff61"
    })
    void everyFormatIsRead(String format, String text, String bytes) throws IOException {
        assertThat(load("a.csv", text, "b binary", "format", format).rows()).containsExactly(bytes);
    }

    @ParameterizedTest
    @CsvSource({
        "spark, FF, in brackets",
        "python, ff, Python writes bytes as",
        "python, b'\\xf', at offset 2",
        "spark, [F], odd number",
        "duckdb, a\\xF, at offset 1",
        "duckdb, \\\\, neither",
        "hex, 0xfg, at offset 3"
    })
    void aValueInAnotherFormatIsBad(String format, String text, String message) throws IOException {
        load("a.csv", text, "b binary", "format", format).assertFails("line 1", message);
    }
}
