package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Literals and operators by type, with a dialect and without. */
public interface DialectContract extends Contract {
    /** Another seed, for a longer search by hand. */
    long SEED = Long.getLong("bytea.seed", 10);

    private Sql oneRow(Path folder) throws IOException {
        return sql().table("b BYTEA, s TEXT", Files.writeString(folder.resolve("a.csv"), "\\xc3a901,ab\n"));
    }

    private static List<String> column(List<String> rows, int index) {
        return rows.stream().map(row -> row.split("\\|", -1)[index]).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"postgres", "none", "strict"})
    default void generatedQueriesAgreeWithPostgres(String dialect, @TempDir Path folder) throws Exception {
        Queries queries = new Queries(SEED, !dialect.equals("none"), dialect.equals("strict"));
        Postgres postgres = queries.createTable(sql(), folder);
        sql().rows(dialect.equals("strict") ? StrictContract.STRICT : "SET bytea_dialect = " + dialect);
        for (int i = 0; i < 4; i++) {
            List<String> expressions = i == 0 ? queries.everyExpression() : queries.expressions(40);
            String query = "SELECT " + String.join(",\n", expressions) + ", id AS n FROM t ORDER BY n";
            List<String> ours = sql().rows(query);
            List<String> theirs = postgres.rows(query);
            for (int column = 0; column < expressions.size(); column++) {
                assertThat(column(ours, column)).as(expressions.get(column)).isEqualTo(column(theirs, column));
            }
        }
        for (String query : queries.statements()) {
            assertThat(sql().rows(query)).as(query).containsExactlyInAnyOrderElementsOf(postgres.rows(query));
        }
    }

    @Test
    default void aJoinsKeyMayBeAConstantOrComparedWithOne(@TempDir Path folder) throws IOException {
        sql().table("b BYTEA, n INT", Files.writeString(folder.resolve("a.csv"), "\\x01,1\n\\x80,2\n\\xff,3\n"));
        assertThat(sql().rows("""
                SELECT 'range', t.n FROM t JOIN t AS u ON t.b = u.b WHERE u.b >= '\\x80'
                UNION ALL SELECT 'list', t.n FROM t LEFT JOIN t AS u ON t.b = u.b WHERE t.b IN ('\\x01', '\\xff')
                UNION ALL SELECT 'call', t.n FROM t JOIN t AS u ON bytea_not(t.b) <> u.b AND t.b = u.b WHERE u.b < bytea('\\x80')
                UNION ALL SELECT 'values', t.n FROM t JOIN (VALUES (x'80'), (x'81')) AS u(b) ON t.b = u.b
                UNION ALL SELECT 'grouped', t.n FROM t JOIN (SELECT b, max(n) FILTER (WHERE b > '\\x80') AS n FROM t WHERE b > '\\x01' GROUP BY b) AS u ON t.b = u.b AND t.n = u.n"""))
                .containsExactlyInAnyOrder("range|2", "range|3", "list|1", "list|3", "call|1", "values|2", "grouped|3");
    }

    @Test
    default void unnamedCastsHavePostgresNamesOnceADialectIsSet(@TempDir Path folder) throws Exception {
        String query =
                "SELECT b::text, '\\x00'::bytea, (reverse(b)::text), CAST(1 AS bigint), 'a'::bytea::text, t.s::bytea, 1::int \"q\"\"r\" FROM t";
        assertThat(oneRow(folder).names("SET bytea_dialect = postgres", query))
                .containsExactly("b", "bytea", "reverse", "int8", "text", "s", "q\"r");
        assertThat(sql().names("RESET bytea_dialect", "SELECT b::text FROM t")).doesNotContain("b");
    }

    @Test
    default void aBadConstantIsAnErrorAtPlanningWithItsPlace(@TempDir Path folder) throws IOException {
        oneRow(folder);
        for (String use : List.of("b = %s", "b = %s::bytea", "b < %s || b", "b IN (x'00', %s)")) {
            String query = "SELECT '😀', E'\\n' FROM t WHERE 1 = 0 AND\n" + use.formatted("'\\xdezz'");
            assertThat(sql().error(query))
                    .isEqualTo(
                            "invalid hexadecimal digit \"z\" at offset 4 in \"\\xdezz\" (line 2, column %d)",
                            use.indexOf('%') + 1);
        }
    }

    @Test
    default void insertsTakeTheColumnsTypes(@TempDir Path folder) {
        sql().rows("DROP TABLE IF EXISTS written; CREATE TABLE written (i int4, b bytea, s varchar) "
                + (sql().isSpark()
                                ? "USING parquet LOCATION '%s'"
                                : "WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '%s')")
                        .formatted(folder));
        assertThat(sql().rows("""
                INSERT INTO written VALUES (1, '\\x01', 'a'), (2, E'\\\\002', 'b');
                SET bytea_dialect = postgres;
                INSERT INTO written (s, b, i) SELECT '\\x03', 'c', 3;
                INSERT INTO written SELECT *, '\\\\', 'd' FROM (VALUES (4)) AS v(i) UNION ALL SELECT 5, '''', 'e';
                SELECT * FROM written"""))
                .containsExactlyInAnyOrder("1|\\x01|a", "2|\\x02|b", "3|\\x63|\\x03", "4|\\x5c|d", "5|\\x27|e");
    }

    @Test
    default void aViewKeepsTheMeaningThatItWasCreatedWith(@TempDir Path folder) throws IOException {
        String own = sql().isSpark() ? "length(substring(b, -1))" : "length(CAST(sha256(b) AS BYTES))";
        oneRow(folder).rows("""
            CREATE TEMPORARY VIEW plain AS SELECT %1$s AS n, b = E'\\\\xc3a901' AS e FROM t;
            SET bytea_dialect = postgres;
            CREATE TEMPORARY VIEW theirs AS SELECT %1$s AS "the n", b || 'it''s\\\\' AS c, 'a\\n' AS s, b::text FROM t""".formatted(own));
        try {
            assertThat(sql().row("SELECT * FROM plain")).isEqualTo((sql().isSpark() ? 1 : 64) + "|true");
            assertThat(sql().row("RESET bytea_dialect; SET standard_conforming_strings = off; SELECT * FROM theirs"))
                    .isEqualTo((sql().isSpark() ? 3 : 32) + "|\\xc3a901697427735c|a\\n|\\xc3a901");
        } finally {
            sql().rows(
                            (sql().isSpark()
                                    ? "DROP VIEW plain; DROP VIEW theirs"
                                    : "DROP TEMPORARY VIEW plain; DROP TEMPORARY VIEW theirs"));
        }
    }

    /** The file has the keys 0, 200, 400 and so on, in three row groups. The second cannot be read. */
    @Test
    default void comparisonsSkipRowGroups() {
        sql().table("k BYTEA, v BYTEA", LoadingContract.FIXTURES.resolve("three-row-groups.parquet"));
        String query = "SELECT encode(v, 'escape') FROM t WHERE ";
        assertThat(sql().error(query + "k = '\\x4e20'")).contains("bad");
        assertThat(sql().rows(query + "k = '\\x00c8'")).containsExactly("1");
        assertThat(sql().rows(query + "'\\xe998'::bytea <= k")).containsExactly("299");
        assertThat(sql().rows(query + "k BETWEEN '\\x00c8' AND decode('0190', 'hex')"))
                .containsExactly("1", "2");
        assertThat(sql().rows(query + "k < '\\x0001' OR k > '\\xe997'")).containsExactly("0", "299");
        assertThat(sql().rows(query + "k IN ('\\x00c8', '\\xe998')")).containsExactly("1", "299");
        String many = IntStream.range(0, 400).mapToObj("'\\x00%04x'"::formatted).collect(joining(", "));
        assertThat(sql().rows(query + "k IN ('\\xe998', " + many + ")")).containsExactly("299");
        sql().rows(StrictContract.STRICT);
        for (String keys : List.of(
                "ARRAY['\\x00c8'::bytea, decode('e998', 'hex')]",
                "ARRAY['\\x00c8', '\\xe998']::bytea[]",
                "'{\"\\\\x00c8\",\"\\\\xe998\"}'",
                "'{\"\\\\x00c8\",\"\\\\xe998\"}'::bytea[]")) {
            assertThat(sql().rows(query + "k = ANY(" + keys + ")")).containsExactly("1", "299");
        }
    }

    @Test
    default void constantsAreEqualHoweverTheyArise(@TempDir Path folder) throws IOException {
        sql().table("b BYTEA", Files.writeString(folder.resolve("a.csv"), "\\x61\n\\x62\n\\x6100\n\n"));
        String many = IntStream.range(0, 40).mapToObj("x'ff%02x'"::formatted).collect(joining(", "));
        assertThat(sql().rows(
                                "SELECT b, b IN (CAST('a' AS %2$s), CAST('b' AS %2$s)), b BETWEEN p AND p OR b BETWEEN q AND q, b <> p AND b <> q, b NOT IN (p, q, %1$s), b IN (p, q, %1$s) OR b IS NULL, CAST('a' AS %2$s) IN (x'61', x'') FROM (SELECT b, x'61' AS p, x'62' AS q FROM t) AS u"
                                        .formatted(many, sql().isSpark() ? "BINARY" : "BYTES")))
                .containsExactlyInAnyOrder(
                        "\\x61|true|true|false|false|true|true",
                        "\\x62|true|true|false|false|true|true",
                        "\\x6100|false|false|true|true|false|true",
                        "NULL|NULL|NULL|NULL|NULL|true|true");
        assertThat(
                        sql().rows(
                                        "SELECT t.b, u.b FROM t JOIN t AS u ON t.b < u.b AND (t.b IN (decode('6100', 'hex'), x'00') OR u.b IN (x'6100', x'01'))"))
                .containsExactlyInAnyOrder("\\x61|\\x6100", "\\x6100|\\x62");
        assertThat(sql().row("SELECT max(b), bytea_bit_xor(b), count(DISTINCT b), bytea_min(DISTINCT b) FROM t"))
                .isEqualTo("\\x62|\\x6200|3|\\x61");
    }
}
