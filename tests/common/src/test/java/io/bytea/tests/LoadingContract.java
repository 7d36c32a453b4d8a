package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.Bytea;
import io.bytea.ByteaFormat;
import io.bytea.ByteaStyle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The source, as an engine runs it. */
public interface LoadingContract extends Contract {
    Path FIXTURES = Processes.ROOT.resolve("tests/fixtures");

    @Test
    default void whatPostgresWritesIsLoadedExactly(@TempDir Path folder) throws Exception {
        Inputs inputs = new Inputs(4);
        Postgres postgres = Postgres.shared();
        String rows = IntStream.range(0, 600)
                .mapToObj(id -> {
                    byte[] bytes = id < 256 ? new byte[] {(byte) id} : inputs.bytes(30);
                    String note = new String(inputs.bytes(6), ISO_8859_1)
                            .replace("\0", "\\N")
                            .replace("'", "''");
                    return "(%d, %s, %s)"
                            .formatted(
                                    id,
                                    id % 50 == 49 && id > 255
                                            ? "NULL"
                                            : "'" + Bytea.toText(bytes, ByteaStyle.HEX) + "'::bytea",
                                    id % 7 == 0 ? "NULL" : "'" + note + "'");
                })
                .collect(joining(","));
        postgres.execute("DROP TABLE IF EXISTS dumped; CREATE TABLE dumped AS SELECT * FROM (VALUES " + rows
                + ") AS v(id, b, note)");
        List<String> expected = postgres.rows("SELECT * FROM dumped");
        for (String style : List.of("hex", "escape")) {
            postgres.execute("SET bytea_output = " + style);
            postgres.copyTo(folder.resolve("postgres"), "COPY dumped TO STDOUT");
            postgres.copyTo(folder.resolve("csv"), "COPY dumped TO STDOUT (FORMAT csv, HEADER)");
            postgres.copyTo(folder.resolve("tsv"), "COPY dumped TO STDOUT (FORMAT csv, DELIMITER E'\\t')");
            Files.write(
                    folder.resolve("json"),
                    postgres.rows(
                            style.equals("hex")
                                    ? "SELECT to_json(dumped) FROM dumped"
                                    : "SELECT json_agg(dumped) FROM dumped"));
            for (String type : List.of("postgres", "csv", "tsv", "json")) {
                String[] options = type.endsWith("sv")
                        ? new String[] {"type", type, "quotes", "double", "null", ""}
                        : new String[] {"type", type};
                assertThat(sql().table("id INT, b BYTEA, note STRING", folder.resolve(type), options)
                                .rows("SELECT * FROM t"))
                        .as("%s, %s", type, style)
                        .containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    @Test
    default void eachFileOfAFolderIsReadByItsOwnFooter() {
        sql().table("id INT, b BYTEA", FIXTURES.resolve("mixed"));
        assertThat(sql().rows("SELECT * FROM t"))
                .containsExactlyInAnyOrder(
                        "1|\\x5c783830", "2|\\x80", "3|\\x00000080", "4|\\x80", "5|\\xff", "6|\\x5c783830");
        assertThat(sql().rows("SELECT id FROM t WHERE b = x'80'")).containsExactlyInAnyOrder("2", "4");
        assertThat(sql().row("SELECT (SELECT count(*) FROM t WHERE b > x'fe'), (SELECT count(b) FROM t)"))
                .isEqualTo("1|6");
    }

    @Test
    default void jsonFillsRowsAndMapsAtAnyDepth(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.json"), """
    {"after": {"ID": "deadbeef", "other": [1], "parts": [{"b": "80", "n": 1.5}, null, {}]}, "m": {"ff": ["", null]}}
    {"after": null, "m": {}}
    {"after": {"id": "zz"}}
    {"after": []}
    {"after": "00"}
    {"after": {"id": "00", "id": "01"}}
    {"m": {"ff": [], "FF": []}}
    """);
        String columns = "after %s<id BYTEA, parts ARRAY<%1$s<b BYTEA, n DECIMAL(3, 2)>>>, m MAP<BYTEA, ARRAY<BYTEA>>"
                .formatted(sql().isSpark() ? "STRUCT" : "ROW");
        Path rejects = folder.resolve("rejects");
        assertThat(sql().table(columns, file, "format", "hex", "rejects", rejects.toString())
                        .rows("SELECT * FROM t"))
                .containsExactly(
                        "{id=\\xdeadbeef, parts=[{b=\\x80, n=1.50}, NULL, {b=NULL, n=NULL}]}|{\\xff=[\\x, NULL]}",
                        "NULL|{}");
        assertThat(String.join("\n", Sql.linesIn(rejects)))
                .hasLineCount(5)
                .containsSubsequence(
                        "field \\\"id\\\": invalid hexadecimal digit",
                        "must be a JSON object",
                        "must be a JSON object",
                        "twice",
                        "twice in a map");
    }

    @Test
    default void otherColumnsLoadBesideACastOne() {
        String columns =
                "b BYTEA, n DECIMAL(20, 2), d DATE, ts %s, list ARRAY<BYTEA>, pairs MAP<STRING, INT>, parts %s<x DOUBLE, y ARRAY<STRING>>"
                        .formatted(
                                sql().isSpark() ? "TIMESTAMP" : "TIMESTAMP_LTZ(6)", sql().isSpark() ? "STRUCT" : "ROW");
        assertThat(sql().table(columns, FIXTURES.resolve("nested")).rows("SELECT * FROM t"))
                .hasSize(4)
                .containsOnly(
                        "\\xff|-1.50|1999-12-31|2024-01-02T03:04:05.000006Z|[\\x80, NULL]|{k=1}|{x=0.5, y=[]}",
                        "NULL|NULL|NULL|NULL|NULL|NULL|NULL");
    }

    /** Spark takes a table of over a hundred columns as rows, and a narrower one as batches. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    default void everyScalarTypeArrivesBesideItsPartition(int moreColumns, @TempDir Path folder) throws IOException {
        String more = ",7".repeat(moreColumns);
        Files.writeString(
                Files.createDirectory(folder.resolve("part=x")).resolve("a.csv"),
                "t,-128,-32768,2147483647,-9223372036854775807,0.1,1e-3,-1.5,12345678901234567890.5,é,\\xff,1969-12-31,1969-12-31 23:59:59.999999"
                        + more + "\n" + ",".repeat(12) + more + "\n");
        String columns =
                "a BOOLEAN, b TINYINT, c SMALLINT, d INT, e BIGINT, f FLOAT, g DOUBLE, h DECIMAL(4, 2), i DECIMAL(30, 2), j STRING, k BYTEA, l DATE, m "
                        + (sql().isSpark() ? "TIMESTAMP_NTZ" : "TIMESTAMP(6)")
                        + IntStream.range(0, moreColumns)
                                .mapToObj(i -> ", x" + i + " INT")
                                .collect(joining())
                        + ", part STRING";
        String table = sql().isSpark()
                ? "CREATE TEMPORARY VIEW parts (%s) USING bytea OPTIONS (path '%s')"
                : "CREATE TEMPORARY TABLE parts (%s) PARTITIONED BY (part) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s')";
        String name = "parts" + moreColumns;
        assertThat(sql().rows(table.replace("parts", name).formatted(columns, folder) + "; SELECT * FROM " + name))
                .containsExactlyInAnyOrder(
                        "true|-128|-32768|2147483647|-9223372036854775807|0.1|0.001|-1.50|12345678901234567890.50|é|\\xff|1969-12-31|1969-12-31 23:59:59.999999|"
                                + "7|".repeat(moreColumns) + "x",
                        "NULL|".repeat(13) + "7|".repeat(moreColumns) + "x");
    }

    @Test
    default void verticasFormatsAreLoaded(@TempDir Path folder) throws IOException {
        assertThat(sql().table(
                                "a BYTEA, b BYTEA",
                                Files.writeString(folder.resolve("a"), "\\\\001\\||0xabc|\n\\.\nno"),
                                "type",
                                "vertica",
                                "column.b.format",
                                "hex",
                                "column.b.type",
                                "binary(3)")
                        .row("SELECT * FROM t"))
                .isEqualTo("\\x017c|\\x0abc00");
        Path file = Files.write(
                folder.resolve("b"),
                Bytea.decode(
                        "4e41544956450aff0d0a00 0d000000 0100 00 0200 01000000 ffffffff 06000000 00 07 01000000 ff",
                        ByteaFormat.HEX));
        assertThat(sql().table("id INT, b BYTEA", file, "type", "native").row("SELECT b, id FROM t"))
                .isEqualTo("\\xff|7");
    }

    /** The stored file is what the first release wrote. */
    @Test
    default void badRowsFailTheLoadOrAreSetAsideOnce(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.csv"), "id,b\n1,a\n2,\\x\377\n3\n".getBytes(ISO_8859_1));
        assertThat(sql().table("id INT, b BYTEA", file).error("SELECT id FROM t"))
                .contains("a.csv, line 3, column \"b\": invalid hexadecimal digit", "rejects");
        sql().table(
                        "id INT, b BYTEA",
                        file,
                        "rejects",
                        folder.resolve("rejects").toString());
        assertThat(sql().rows("SELECT * FROM t; SELECT count(*) FROM t")).containsExactly("1");
        for (Path rejects : List.of(folder.resolve("rejects"), FIXTURES.resolve("rejects"))) {
            assertThat(sql().table("version INT, line INT, `column` STRING, `sqlstate` STRING, `bytes` BYTEA", rejects)
                            .rows("SELECT * FROM t"))
                    .containsExactly("1|3|b|22023|\\x322c5c78ff", "1|4|NULL|22P04|\\x33");
        }
    }
}
