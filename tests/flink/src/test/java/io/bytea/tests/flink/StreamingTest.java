package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.tests.DialectContract;
import io.bytea.tests.Postgres;
import io.bytea.tests.Queries;
import io.bytea.tests.Sql;
import io.bytea.tests.SyntaxContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest extends OnFlink implements SyntaxContract {
    private static final FlinkEngine STREAMING = new FlinkEngine(CLUSTER, true);

    @Override
    public Sql sql() {
        return new Sql(STREAMING);
    }

    @Test
    void anUpdatingResultShowsItsChanges() {
        assertThat(sql().rows("SELECT bytea_max(b::bytea) FROM (VALUES ('a'), ('b')) AS t(b)"))
                .containsExactly("+I|\\x61", "-U|\\x61", "+U|\\x62");
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgres", "none"})
    void generatedAggregatesAgreeWithPostgres(String dialect, @TempDir Path folder) throws Exception {
        Queries queries = new Queries(DialectContract.SEED, !dialect.equals("none"));
        Postgres postgres = queries.createTable(sql(), folder);
        sql().rows("SET bytea_dialect = " + dialect);
        for (String form : List.of(
                "SELECT s, min({B}), max({B}), max(DISTINCT {B}), count(DISTINCT {B}), count(*) FROM t GROUP BY s",
                "SELECT min(k), max(k || {L}), count(DISTINCT k) FROM (SELECT max({B}) AS k FROM t GROUP BY b) AS q WHERE k NOT IN ({L}, {L})")) {
            String query = queries.fill(form, 2);
            List<String> rows = new ArrayList<>();
            for (String change : sql().rows(query)) {
                assertThat(change.startsWith("+") ? rows.add(change.substring(3)) : rows.remove(change.substring(3)))
                        .isTrue();
            }
            assertThat(rows).as(query).containsExactlyInAnyOrderElementsOf(postgres.rows(query));
        }
    }

    @Test
    void constantsAreEqualInPatternsAndIntervalJoins(@TempDir Path folder) throws IOException {
        sql().table(
                        "b BYTEA, ts TIMESTAMP(3), WATERMARK FOR ts AS ts",
                        Files.writeString(
                                folder.resolve("a.csv"), "\\x01,2026-01-01 00:00:01\n\\xff,2026-01-01 00:00:02\n"));
        assertThat(
                        sql().rows(
                                        "SELECT * FROM t MATCH_RECOGNIZE (ORDER BY ts MEASURES P.b || Q.b AS joined PATTERN (P Q) DEFINE P AS P.b IN ('\\x01', '\\x02'), Q AS Q.b IN (x'fe', x'ff'))"))
                .containsExactly("\\x01ff");
        assertThat(
                        sql().rows(
                                        "SELECT t.b || u.b FROM t JOIN t AS u ON length(t.b) = length(u.b) AND u.ts BETWEEN t.ts + INTERVAL '1' SECOND AND t.ts + INTERVAL '2' SECOND AND (t.b IN ('\\x01', '\\x02') OR u.b IN ('\\x03', '\\x04'))"))
                .containsExactly("\\x01ff");
    }

    @Test
    void sessionsJoinTheirValuesInTheOrderOfTime(@TempDir Path folder) throws IOException {
        sql().table(
                        "b BYTEA, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '1' MINUTE",
                        Files.writeString(
                                folder.resolve("a.csv"),
                                "\\x01,2026-01-01 00:00:16\n\\xff,2026-01-01 00:00:00\n\\x01,2026-01-01 00:00:08\n"));
        assertThat(
                        sql().row(
                                        "SELECT bytea_string_agg(b, ',', ts), bytea_histogram(b)[2] FROM t GROUP BY SESSION(ts, INTERVAL '10' SECOND)"))
                .isEqualTo("\\xff2c012c01|2");
    }

    @Test
    void aWatchedFolderIsReadAsFilesArrive(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("a.csv"), "\\x01\n");
        sql().rows(
                        "CREATE TEMPORARY TABLE watched (b BYTEA) WITH ('connector' = 'filesystem', 'path' = '%s', 'source.monitor-interval' = '200 ms', 'format' = 'bytea')"
                                .formatted(folder));
        try (CloseableIterator<Row> rows = STREAMING
                .environment()
                .executeSql("SELECT b::TEXT FROM watched")
                .collect()) {
            assertThat(rows.next()).hasToString("+I[\\x01]");
            Files.move(Files.writeString(folder.resolve(".b"), "\\x80ff\n"), folder.resolve("b.csv"));
            assertThat(rows.next()).hasToString("+I[\\x80ff]");
        }
    }
}
