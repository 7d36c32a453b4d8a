package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.internal.file.io.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From PostgreSQL, through an engine, and back. */
public interface WritingContract extends Contract {
    /** The arrays go through text, since a slice keeps the flag that says it may hold a NULL. */
    String TYPED = """
            DROP TABLE IF EXISTS typed, back;
            SELECT setseed(0.5);
            CREATE TABLE typed AS
            SELECT i AS id, CASE WHEN i % 9 > 0 THEN substr(sha256(int4send(i)), 1, i % 20) END AS b,
                   (ARRAY['', NULL, '\\N', '\\.', 'a,"b"', chr(39) || 'tis', E'two\\nlines\\r', E'\\t\\b\\f\\013\\\\|', 'é字', ' NULL '])[1 + i % 10] AS s,
                   i % 2 = 0 AS o, (i * 77 - 20000)::int2 AS small, (random() * 2 ^ (i % 63))::int8 AS big,
                   (ARRAY[1e23, 'NaN', '-Infinity', 0, 5e-324, 2 ^ (i % 90), (random() - 0.5) * 10 ^ (i % 60 - 30)]::float8[])[least(7, 1 + i % 20)] AS d,
                   ((random() - 0.5) * 10 ^ (i % 30 - 12))::float4 AS f,
                   ((i % 5 - 2) * random() * 10 ^ (i % 8))::numeric(12, 3) AS n, (i * 10 ^ (i % 27 - 8)::numeric)::numeric(38, 9) AS wide,
                   DATE '2000-01-01' + (i - 300) * 2777 AS dt,
                   TIMESTAMP '2000-01-01' + (i - 300) * INTERVAL '2701 days 1.0625 s' AS ts,
                   TIMESTAMPTZ '1950-01-01 00:00Z' + i * INTERVAL '51 days 1.000001 s' AS tz,
                   (ARRAY[int4send(i), NULL, ''])[1:i % 4]::text::bytea[] AS list, (ARRAY['a b', 'NULL', NULL, '"\\'])[1:i % 5]::text::text[] AS words,
                   md5(i::text)::uuid AS u, jsonb_build_object('k', i) AS j
            FROM generate_series(1, 600) AS i;
            CREATE TABLE back (LIKE typed)""";

    private String typedColumns() {
        return "id INT, b BYTEA, s STRING, o BOOLEAN, small SMALLINT, big BIGINT, d DOUBLE, f FLOAT, n DECIMAL(12, 3), wide DECIMAL(38, 9), dt DATE, "
                + (sql().isSpark() ? "ts TIMESTAMP_NTZ, tz TIMESTAMP" : "ts TIMESTAMP(6), tz TIMESTAMP_LTZ(6)")
                + ", list ARRAY<BYTEA>, words ARRAY<STRING>, u STRING, j STRING";
    }

    /** Each file is read in one of PostgreSQL's formats and written in another, so an error cannot undo itself. */
    @Test
    default void whatIsWrittenEqualsPostgresOwnFileAndLoadsIntoIt(@TempDir Path folder) throws Exception {
        Postgres postgres = Postgres.shared();
        postgres.execute("SET timezone = 'America/St_Johns'; " + TYPED);
        Map<String, String> copies = Map.of("postgres", "text", "postgres-binary", "binary", "csv", "csv");
        for (Map.Entry<String, String> copy : copies.entrySet()) {
            postgres.copyTo(folder.resolve(copy.getKey()), "COPY typed TO STDOUT (FORMAT " + copy.getValue() + ")");
        }
        String zone = sql().isSpark() ? "spark.sql.session.timeZone" : "'table.local-time-zone'";
        sql().rows("SET " + zone + (sql().isSpark() ? " = America/St_Johns" : " = 'America/St_Johns'"));
        try {
            List<String> types = List.of("postgres", "postgres-binary", "csv", "csv");
            for (int i = 0; i < types.size(); i++) {
                String from = types.get((i + 2) % 3);
                String to = types.get(i);
                boolean named = i < 3;
                List<String> options = new ArrayList<>(List.of("type", to));
                options.addAll(
                        to.equals("postgres-binary")
                                ? List.of("column.u.type", "uuid", "column.j.type", "jsonb")
                                : named ? List.of("written-by", "postgres") : List.of());
                Path out = Files.createDirectory(folder.resolve("out" + i));
                sql().table(typedColumns(), folder.resolve(from), "type", from, "written-by", "postgres")
                        .named("u", typedColumns(), out, options.toArray(String[]::new))
                        .rows("INSERT INTO u SELECT * FROM t");
                Path written = Sql.filesIn(out).get(0);
                if (named) {
                    assertThat(Files.readString(written, ISO_8859_1).lines())
                            .as(to)
                            .containsExactlyElementsOf(Files.readString(folder.resolve(to), ISO_8859_1)
                                    .lines()
                                    .toList());
                    assertThat(written).hasSameBinaryContentAs(folder.resolve(to));
                }
                postgres.execute("TRUNCATE back");
                postgres.copyFrom(written, "COPY back FROM STDIN (FORMAT " + copies.get(to) + ")");
                assertThat(postgres.rows("SELECT back::text FROM back ORDER BY id"))
                        .isEqualTo(postgres.rows("SELECT typed::text FROM typed ORDER BY id"));
            }
        } finally {
            sql().rows("RESET " + zone);
        }
    }

    @Test
    default void theOtherTypesAreWrittenInPartitionFolders(@TempDir Path folder) throws IOException {
        for (String type : List.of("tsv", "json", "vertica", "native")) {
            String table = sql().isSpark()
                    ? "CREATE TABLE out_%s (b BYTEA, c CHAR(2), p INT) USING bytea PARTITIONED BY (p) OPTIONS (path '%s', type '%1$s', compression 'zstd')"
                    : "CREATE TEMPORARY TABLE out_%s (b BYTEA, c CHAR(2), p INT) PARTITIONED BY (p) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s', 'bytea.type' = '%1$s', 'bytea.compression' = 'zstd')";
            Path out = Files.createDirectory(folder.resolve(type));
            sql().rows(table.formatted(type, out));
            assertThat(sql().rows(
                                    "INSERT INTO out_%s VALUES (x'00', 'zz', 1); INSERT OVERWRITE out_%1$s VALUES (x'ff', 'ab', 1), (CAST(NULL AS BYTEA), 'cd', 2); SELECT * FROM out_%1$s"
                                            .formatted(type)))
                    .containsExactlyInAnyOrder("\\xff|ab|1", "NULL|cd|2");
            Path file = Sql.filesIn(out.resolve("p=1")).get(0);
            try (InputStream content = Compression.ZSTD.decompress(Files.newInputStream(file))) {
                assertThat(HexFormat.of().formatHex(content.readAllBytes()))
                        .endsWith(!type.equals("native") ? "0a" : sql().isSpark() ? "ff020000006162" : "ff6162");
            }
        }
    }

    @Test
    default void aWriteThatFailsLeavesTheFolderAsItWas(@TempDir Path folder) throws IOException {
        Path earlier = Files.writeString(folder.resolve("a.csv"), "\n");
        String map = sql().isSpark() ? "map(1, 2)" : "MAP[1, 2]";
        assertThat(sql().table("m MAP<INT, INT>", folder, "type", "csv").error("INSERT OVERWRITE t SELECT " + map))
                .contains("column \"m\"", "cannot hold this map");
        assertThat(sql().table("s STRING", folder).error("INSERT OVERWRITE t SELECT 'a'"))
                .contains("set the option type");
        assertThat(sql().table("s STRING", folder, "type", "vertica").error("INSERT INTO t VALUES ('a'), ('')"))
                .contains("column \"s\"", "option null");
        assertThat(Sql.filesIn(folder)).containsExactly(earlier);
    }
}
