package io.bytea.tests.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.tests.Inputs;
import io.bytea.tests.Processes;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats for messages, a line of a file each. Kafka and Debezium themselves are in {@code tests/kafka}. */
class MessageFormatsTest extends OnFlink {
    private static final FlinkEngine STREAMING = new FlinkEngine(CLUSTER, true);
    private static final String DEBEZIUM = "debezium-json";

    @TempDir
    Path folder;

    private Path path;

    @Override
    public Sql sql() {
        return new Sql(STREAMING);
    }

    /** Options are {@code key=value}. */
    private Sql declare(String format, String columns, String... options) {
        String pairs = Stream.of(options)
                .map(option -> ", 'bytea-" + format + "." + option.replaceFirst("=", "' = '") + "'")
                .collect(joining());
        sql().rows(
                        "DROP TEMPORARY TABLE IF EXISTS m; CREATE TEMPORARY TABLE m (%s) WITH ('connector' = 'filesystem', 'path' = '%s', 'format' = 'bytea-%s'%s)"
                                .formatted(columns, path, format, pairs));
        return sql();
    }

    /** JSON is written with apostrophes. */
    private void messages(String... lines) throws IOException {
        path = Files.write(
                Files.createTempFile(folder, "m", ""),
                Stream.of(lines).map(line -> line.replace('\'', '"')).toList());
    }

    private List<String> read(String format, String columns, String... options) {
        return declare(format, columns, options).rows("SELECT * FROM m");
    }

    private String error(String format, String columns, String... options) {
        return declare(format, columns, options).error("SELECT count(*) FROM m");
    }

    private List<String> written(String format, String columns, String query, String... options) throws IOException {
        path = Files.createTempDirectory(folder, "out");
        declare(format, columns, options).rows("SET bytea_dialect = postgres; INSERT INTO m " + query);
        return Sql.linesIn(path);
    }

    @Test
    void jsonHasBytesAtAnyDepthInEachColumnsSpelling() throws IOException {
        String columns =
                "k BINARY(3), r ROW<n INT, a ARRAY<BYTEA>>, m MAP<BYTEA, ARRAY<ROW<x BYTEA>>>, d DECIMAL(30, 2)";
        String[] options = {"column.k.bytes=base64url", "column.m.bytes=hex", "encode.decimal-as-plain-number=true"};
        assertThat(written(
                        "json",
                        columns,
                        "VALUES (x'fbff00', ROW(1, ARRAY[x'', x'80', NULL]), MAP[x'01', ARRAY[ROW(x'ff')]], CAST('123456789012345678901234.25' AS DECIMAL(30, 2)))",
                        options))
                .containsExactly(
                        "{\"k\":\"-_8A\",\"r\":{\"n\":1,\"a\":[\"\\\\x\",\"\\\\x80\",null]},\"m\":{\"01\":[{\"x\":\"ff\"}]},\"d\":123456789012345678901234.25}");
        String row = "\\xfbff00|{n=1, a=[\\x, \\x80, NULL]}|{\\x01=[{x=\\xff}]}|123456789012345678901234.25";
        assertThat(sql().rows("SELECT * FROM m")).containsExactly(row);
        // Flink 1.20 refuses this option.
        if (!System.getProperty("bytea.flink").startsWith("1.")) {
            assertThat(read("json", columns, options[0], options[1], "decode.json-parser.enabled=false"))
                    .containsExactly(row);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "json, cast",
        "json, escape",
        "csv, cast",
        "csv, hex",
        "csv, base64",
        "csv, escape",
        "csv, python",
        "debezium-json, base64",
        "debezium-json, hex"
    })
    void whatIsWrittenIsReadBack(String format, String spelling) throws IOException {
        Inputs inputs = new Inputs(24);
        List<String> values = Stream.concat(
                        Stream.of("\\x", "NULL"),
                        Stream.generate(() -> Bytea.toText(inputs.bytes(9), ByteaStyle.HEX))
                                .limit(40))
                .toList();
        String rows = values.stream()
                .map(value -> value.equals("NULL") ? "(NULL, NULL, NULL)" : "('%s', '', -0.50)".formatted(value))
                .collect(joining(", "));
        written(format, "b BYTEA, s STRING, d DECIMAL(4, 2)", "VALUES " + rows, "bytes=" + spelling);
        assertThat(sql().rows("SELECT * FROM m"))
                .map(row -> row.replace("+I|", ""))
                .containsExactlyInAnyOrderElementsOf(values.stream()
                        .map(value -> value + (value.equals("NULL") ? "|NULL|NULL" : "||-0.50"))
                        .toList());
    }

    @Test
    void inCsvOnlyAnUnquotedEmptyFieldIsNull() throws IOException {
        messages("1,ff,a,01;;\\x", ",,,", "3,'','',''", "4,80,'a,,b','{''\\\\x01'',NULL}',");
        String columns = "n INT, b BYTEA, s STRING, a ARRAY<BYTEA>";
        assertThat(read("csv", columns, "bytes=hex"))
                .containsExactly(
                        "1|\\xff|a|[\\x01, NULL, \\x]",
                        "NULL|NULL|NULL|NULL",
                        "3|\\x||[]",
                        "4|\\x80|a,,b|[\\x01, NULL]");
        messages("-\t\t-");
        assertThat(read("csv", "n INT, b BYTEA, c BYTEA", "null-literal=-", "field-delimiter=\\t"))
                .containsExactly("NULL|\\x|NULL");

        columns = "a ARRAY<BYTEA>, r ROW<x BYTEA, y BYTEA>";
        written(
                "csv",
                columns,
                "SELECT ARRAY[b]::bytea[], ROW(b, x'01') FROM (VALUES (NULL::bytea), (x'')) AS v(b) UNION ALL SELECT CAST(NULL AS ARRAY<BYTES>), CAST(NULL AS ROW<x BYTES, y BYTES>)",
                "bytes=hex");
        assertThat(sql().rows("SELECT * FROM m"))
                .containsExactlyInAnyOrder("NULL|NULL", "[NULL]|{x=NULL, y=\\x01}", "[\\x]|{x=\\x, y=\\x01}");
        assertThat(declare("csv", "a ARRAY<BYTEA>", "bytes=escape").error("INSERT INTO m VALUES (ARRAY['a;b'::bytea])"))
                .contains("column \"a\"", "CSV cannot hold", "bytea-csv.bytes");
    }

    @Test
    void aRawMessageIsOneValuesText() throws IOException {
        assertThat(written("raw", "k BYTEA", "VALUES (x'80ff')", "bytes=base64"))
                .containsExactly("gP8=");
        assertThat(sql().rows("SELECT * FROM m")).containsExactly("\\x80ff");
        path = Files.write(folder.resolve("latin"), new byte[] {'a', -1});
        assertThat(read("raw", "k BYTEA", "bytes=raw")).containsExactly("\\x61ff");
    }

    @Test
    void aBadMessageFailsTheJobOrIsDroppedWhole() throws IOException {
        String columns = "n INT, b BYTEA, d DECIMAL(3, 1)";
        Map<String, String> causes = Map.of(
                "{'n': 3, 'b': '\\\\x0'}", "bytea-json: column \"b\": invalid hexadecimal data: odd number",
                "{'n': 'four', 'b': '\\\\x04'}", "at field: n",
                "{'n': 5, 'd': 1000}", "column \"d\": value \"1000\" is out of range",
                "{'n': 6, 'b': 'deadbeef'}", "set the option bytea-json.bytes to 'hex'",
                "{'n': 8}\r{'n': 9}", "goes on after its first record",
                "{'n': 7", "cannot read the message");
        for (Map.Entry<String, String> bad : causes.entrySet()) {
            messages(bad.getKey());
            assertThat(error("json", columns)).contains(bad.getValue(), "bytea-json.on-error to 'skip'");
        }
        String halfBad = "[{'n': 2}, {'n': 3, 'b': '\\\\x0'}]";
        messages(Stream.concat(causes.keySet().stream(), Stream.of(halfBad, "{'n': 1, 'b': 'a', 'd': 0.25}"))
                .toArray(String[]::new));
        assertThat(read("json", columns, "on-error=skip")).containsExactly("1|\\x61|0.3");
        assertThat(declare("json", columns, "ignore-parse-errors=true").rows("SELECT n FROM m"))
                .containsExactly("1");
        assertThat(sql().error("SELECT bytea_from_hex(CAST(n AS STRING) || 'z') FROM m"))
                .contains("invalid hexadecimal digit");
    }

    @Tag("command")
    @Test
    void theCommandWarnsOnceOfBase64AndOfSkippedMessages() throws IOException {
        messages("{'b': 'AQ=='}", "{'b': 'AQ=='}");
        String table = "CREATE TABLE %s (b BYTEA, n INT) WITH ('connector' = 'filesystem', 'path' = '" + path
                + "', 'format' = 'json');";
        Processes.Outcome outcome = Processes.outcome(
                folder,
                table.formatted("quiet") + table.formatted("loud")
                        + "SELECT b FROM quiet; SET bytea_dialect = postgres; SELECT b FROM loud; SELECT b FROM loud;"
                        + "ALTER TABLE quiet SET ('format' = 'bytea-json', 'bytea-json.on-error' = 'skip'); SELECT b FROM quiet",
                Processes.ROOT.resolve("bytea").toString(),
                "--engine",
                "flink");
        assertThat(outcome.errors().lines())
                .satisfiesExactly(
                        line -> assertThat(line)
                                .contains(
                                        "default_database.loud: Flink's format json takes the bytes of \"b\" for base64",
                                        "'format' = 'bytea-json'"),
                        line -> assertThat(line).contains("skipped a message, 1 so far: bytea-json: column \"b\""));
    }

    @Test
    void aWrongOptionIsNamed() throws IOException {
        messages();
        assertThat(error("json", "b BYTEA", "byte=hex"))
                .contains("unknown option \"byte\" of bytea-json; did you mean bytes?");
        assertThat(error("csv", "b BYTEA, n INT", "column.n.bytes=hex"))
                .contains("names no binary column of the message, which has \"b\"");
    }

    @Test
    void debeziumsDecimalsAreExact() throws IOException {
        String columns = "a DECIMAL(30, 2), v ARRAY<DECIMAL(6, 3)>";
        messages("{'op': 'c', 'after': {'a': 'z8c=', 'v': [{'scale': 1, 'value': 'Dw=='}, null]}}");
        assertThat(read(DEBEZIUM, columns)).containsExactly("+I|-123.45|[1.500, NULL]");
        assertThat(error(DEBEZIUM, columns, "decimals=string"))
                .contains("column \"a\"", "bytea-debezium-json.decimals to 'precise'");
        messages("{'op': 'c', 'after': {'a': 12345678901234567890123.45, 'v': ['1.5']}}");
        assertThat(read(DEBEZIUM, columns, "decimals=double")).containsExactly("+I|12345678901234567890123.45|[1.500]");
        assertThat(error(DEBEZIUM, "a DECIMAL(30, 1)", "decimals=string")).contains("is never rounded");

        String schema =
                "{'schema': {'fields': [{'field': 'after', 'fields': [{'field': 'a', 'type': 'bytes', 'parameters': {'scale': '%d'}}]}]}, 'payload': {'op': 'c', 'after': {'a': 'Dw=='}}}";
        messages(schema.formatted(1), schema.formatted(1), schema.formatted(0));
        assertThat(read(DEBEZIUM, "a DECIMAL(9, 3)", "schema-include=true"))
                .containsExactly("+I|1.500", "+I|1.500", "+I|15.000");
        assertThat(error(DEBEZIUM, "a DECIMAL(9, 3)")).contains("schema-include may have to be 'true'");
        assertThat(written(DEBEZIUM, "a DECIMAL(5, 2)", "VALUES (-123.45)", "decimals=string"))
                .singleElement()
                .asString()
                .contains("\"a\":\"-123.45\"");
    }

    @Test
    void aPlaceholderIsNeverTakenForAValue() throws IOException {
        String columns = "b BYTEA, s STRING, a ARRAY<BYTEA>, n ARRAY<INT>";
        String text = "__debezium_unavailable_value";
        String hex = HexFormat.of().formatHex(text.getBytes(UTF_8));
        String numbers = text.chars().boxed().toList().toString();
        String update = "{'op': 'u', 'before': %%s, 'after': {'b': '%s', 's': '%1$s', 'a': ['%s'], 'n': %s}}"
                .formatted(text, hex, numbers);
        messages(update.formatted("{'b': '01', 's': 'x', 'a': ['02'], 'n': [3]}"));
        assertThat(read(DEBEZIUM, columns, "bytes=hex"))
                .containsExactly("-U|\\x01|x|[\\x02]|[3]", "+U|\\x01|x|[\\x02]|[3]");
        messages(update.formatted("{}"));
        assertThat(error(DEBEZIUM, columns, "bytes=hex"))
                .contains("column \"b\": Debezium sent a placeholder", "REPLICA IDENTITY FULL");
        assertThat(read(DEBEZIUM, columns, "bytes=hex", "unchanged=null")).endsWith("+U|NULL|NULL|NULL|NULL");
        assertThat(read(DEBEZIUM, columns, "bytes=hex", "unchanged=keep"))
                .endsWith("+U|\\x%s|%s|[\\x%1$s]|%s".formatted(hex, text, numbers));
    }
}
