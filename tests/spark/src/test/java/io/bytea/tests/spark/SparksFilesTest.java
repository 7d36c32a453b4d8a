package io.bytea.tests.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bytea.tests.LoadingContract;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Spark writes, our source reads as Spark's own does, whichever columns need converting. */
class SparksFilesTest extends OnSpark {
    @TempDir
    Path folder;

    private void write(String format, String select) {
        sql().rows("INSERT OVERWRITE DIRECTORY '%s' USING %s %s".formatted(folder, format, select));
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT96", "TIMESTAMP_MICROS"})
    void theOldCalendarIsHonoured(String stored) {
        Map<String, String> settings = Map.of(
                "spark.sql.parquet.datetimeRebaseModeInWrite", "LEGACY",
                "spark.sql.parquet.int96RebaseModeInWrite", "LEGACY",
                "spark.sql.parquet.outputTimestampType", stored,
                "spark.sql.session.timeZone", "Europe/Paris");
        settings.forEach(SPARK.conf()::set);
        try {
            write(
                    "parquet",
                    "SELECT 'a' AS b, d, t, array(named_struct('t', t)) AS n FROM (SELECT date_add(DATE '0001-01-01', CAST(id * 367 AS INT)) AS d, timestamp_seconds(id * 31700001 - 62135596800) AS t FROM range(2100))");
        } finally {
            settings.keySet().forEach(SPARK.conf()::unset);
        }
        sql().table("b BYTEA, d DATE, t TIMESTAMP, n ARRAY<STRUCT<t: TIMESTAMP>>", folder);
        String query = "SELECT length(b), unix_date(d), unix_micros(t), unix_micros(n[0].t) FROM ";
        assertThat(sql().rows(query + "t"))
                .containsExactlyInAnyOrderElementsOf(sql().rows(query + "parquet.`" + folder + "`"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "orc"})
    void intervalsKeepTheirTypes(String format) {
        write(
                format,
                "SELECT '\\\\xff' AS b, INTERVAL '1 02:03:04' DAY TO SECOND AS d, array(INTERVAL '1-2' YEAR TO MONTH) AS y");
        String query = "SELECT b, CAST(d AS STRING), CAST(y AS STRING) FROM t";
        String values = "|INTERVAL '1 02:03:04' DAY TO SECOND|[INTERVAL '1-2' YEAR TO MONTH]";
        assertThat(sql().row("CREATE OR REPLACE TEMPORARY VIEW t USING bytea OPTIONS (path '%s'); %s"
                        .formatted(folder, query)))
                .endsWith(values);
        assertThat(sql().table("b BYTEA, d INTERVAL DAY TO SECOND, y ARRAY<INTERVAL YEAR TO MONTH>", folder)
                        .row(query))
                .isEqualTo("\\xff" + values);
    }

    @Test
    void aVariantIsLeftToSparksReader() {
        assumeTrue(!SPARK.version().startsWith("3."));
        write("parquet", "SELECT 'a' AS b, parse_json('{\"k\":1}') AS v");
        assertThat(sql().row(
                                "CREATE OR REPLACE TEMPORARY VIEW t USING bytea OPTIONS (path '%s'); SELECT b, to_json(v) FROM t"
                                        .formatted(folder)))
                .isEqualTo("a|{\"k\":1}");
        assertThat(sql().table("b BYTEA, v VARIANT", folder).error("SELECT b, to_json(v) FROM t"))
                .contains("cast them in the query");
    }

    @Test
    void missingColumnsHoldsInsideAStruct() {
        write("parquet", "SELECT named_struct('a', '\\\\xff') AS s");
        String columns = "s STRUCT<a: BINARY, z: INT>";
        assertThat(sql().table(columns, folder).error("SELECT * FROM t"))
                .contains("no column \"z\"", "missing-columns");
        assertThat(sql().table(columns, folder, "missing-columns", "null").row("SELECT * FROM t"))
                .isEqualTo("{a=\\xff, z=NULL}");
    }

    @Test
    void aGzippedOrcFileNeedsNoColumnList() throws IOException {
        Path packed = folder.resolve("a.orc.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(LoadingContract.FIXTURES.resolve("mixed/bytes.orc"), out);
        }
        assertThat(SPARK.read().format("bytea").load(packed.toString()).columns())
                .containsExactly("id", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void itsTextFilesLoadWithWrittenBy(String format) {
        assumeTrue(format.equals("json") || !SPARK.version().startsWith("3."), "Spark 3 writes no bytes in CSV");
        String rows =
                "SELECT CAST(id AS INT) AS id, if(id = 9, NULL, unhex(repeat(hex(id * 37 + 16), CAST(id % 3 AS INT)))) AS b, elt(CAST(id % 8 + 1 AS INT), '', NULL, 'a,\"b\"', 'x\\\\', 'x,\\\\', '\\\\N', '\\'tis', 'two\\nlines\\\\\"') AS s FROM range(16)";
        write(format, rows);
        assertThat(sql().table("id INT, b BYTEA, s STRING", folder, "written-by", "spark")
                        .rows("SELECT * FROM t"))
                .containsExactlyInAnyOrderElementsOf(sql().rows(rows));
    }

    @Test
    void sparksReaderChecksPagesAsOursDoes(@TempDir Path scratch) throws IOException {
        SPARK.sql("SELECT CAST('a value to damage' AS BINARY) AS b")
                .write()
                .option("compression", "none")
                .option("parquet.enable.dictionary", "false")
                .parquet(scratch + "/whole");
        byte[] bytes = Files.readAllBytes(Sql.filesIn(scratch).get(0));
        bytes[new String(bytes, ISO_8859_1).indexOf("a value to damage")]++;
        Path damaged = Files.write(scratch.resolve("damaged.parquet"), bytes);
        assertThat(sql().table("b BYTEA", damaged).error("SELECT * FROM t")).contains("damaged.parquet", "checksum");
    }

    @Test
    void filesThatSparksReaderFailsOnLoad(@TempDir Path scratch) throws IOException {
        SPARK.sql("SELECT id AS _col0, CAST(uuid() AS BINARY) AS _col1 FROM range(0, 80000, 1, 1)")
                .write()
                .orc(scratch + "/hive");
        assertThat(sql().table("id BIGINT, b BYTEA", scratch.resolve("hive")).row("SELECT count(*) FROM t"))
                .isEqualTo("80000");
        Files.copy(
                LoadingContract.FIXTURES.resolve("pyarrow-bare-lz4.parquet"),
                Files.createDirectory(scratch.resolve("odd")).resolve("lz4.parquet"));
        SPARK.sql("SELECT x'ff' AS b").write().parquet(scratch + "/plain");
        Files.copy(Sql.filesIn(scratch.resolve("plain")).get(0), scratch.resolve("odd/12:00.parquet"));
        assertThat(sql().table("b BYTEA", scratch.resolve("odd")).rows("SELECT * FROM t"))
                .containsExactlyInAnyOrder("\\xff", "\\x" + "00ff".repeat(20));
    }
}
