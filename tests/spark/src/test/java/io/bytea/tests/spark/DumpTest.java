package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.tests.Postgres;
import io.bytea.tests.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what the real pg_dump writes. The property {@code pg.bin} names the folder of its programs. */
@Tag("deployment")
class DumpTest extends OnSpark {
    private static final Path PROGRAMS = Path.of(System.getProperty("pg.bin", "/usr/lib/postgresql/15/bin"));
    private static final String DATABASE = """
            CREATE SCHEMA app;
            CREATE TABLE app."Keys" (
                id integer PRIMARY KEY, "the key" bytea NOT NULL DEFAULT '', note varchar(40), total numeric(10, 2), wide numeric,
                at timestamp(3) with time zone, seen timestamp, day date, parts bytea[], ratio double precision, tag uuid,
                twice bigint GENERATED ALWAYS AS (2 * id) STORED);
            INSERT INTO app."Keys" SELECT i, sha256(int4send(i)), E'two\\nlines\\t\\\\é', i / 4.0, i, '2024-01-02 03:04:05.5+02',
                '2024-01-02 03:04:05', '0044-03-15 BC', ARRAY['\\xff'::bytea, NULL], 0.5, NULL FROM generate_series(1, 5000) AS i;
            CREATE TABLE last (b bytea);
            INSERT INTO last VALUES ('\\x00'), (NULL);
            CREATE FUNCTION f() RETURNS text LANGUAGE sql AS $$ SELECT ';
            COPY public.last (b) FROM stdin;
            ' $$;
            CREATE SEQUENCE numbers;
            SELECT lo_from_bytea(0, 'a large object');
            """;

    @TempDir
    Path folder;

    private Path dump(Postgres server, String options) {
        return dump(server, options, "| cat >");
    }

    /** The custom format has offsets with -f, none through a pipe, and a second table of contents with a redirection. */
    private Path dump(Postgres server, String options, String way) {
        Path file = folder.resolve("dump" + (options + way).replaceAll("\\W", "") + way.length());
        Processes.run(
                folder,
                "bash",
                "-c",
                "set -o pipefail; \"$0\" -h 127.0.0.1 -U test -p $1 $2 -d postgres " + way + " \"$3\"",
                PROGRAMS.resolve("pg_dump").toString(),
                "" + server.port(),
                options,
                file.toString());
        return file;
    }

    @Test
    void everyFormatGivesTheTablesAndEveryCutFails() throws Exception {
        Postgres server = Postgres.startFrom(PROGRAMS);
        server.execute(DATABASE);
        List<String> expected = server.rows("SELECT id, \"the key\", note, total FROM app.\"Keys\"");
        List<String> formats =
                new ArrayList<>(List.of("-Fp", "-Fp -Z1 --quote-all-identifiers", "-Fp -E LATIN1", "-Fc", "-Fc -Z0"));
        if (Integer.parseInt(server.rows("SHOW server_version_num").get(0)) >= 160_000) {
            formats.addAll(List.of("-Fc -Zlz4", "-Fc -Zzstd"));
        }
        for (String format : formats) {
            Path file = dump(server, format);
            Dataset<Row> keys =
                    SPARK.read().format("bytea").option("table", "keys").load(file.toString());
            assertThat(keys.schema().simpleString())
                    .as(format)
                    .isEqualTo(
                            "struct<id:int,the key:binary,note:string,total:decimal(10,2),wide:string,at:timestamp,seen:timestamp_ntz,day:date,parts:array<binary>,ratio:double,tag:string>");
            keys.createOrReplaceTempView("t");
            assertThat(sql().rows("SELECT id, `the key`, note, total FROM t")).isEqualTo(expected);
            assertThat(sql().row("SELECT DISTINCT unix_millis(at), year(day), parts FROM t"))
                    .isEqualTo("1704157445500|-43|[\\xff, NULL]");
            assertThat(sql().table("b BYTEA", file, "table", "public.last").rows("SELECT * FROM t"))
                    .containsExactly("\\x00", "NULL");
            assertThat(sql().table("b BYTEA", file).error("SELECT * FROM t")).contains("app.Keys", "public.last");
            byte[] whole = Files.readAllBytes(file);
            for (int length : List.of(300, whole.length / 2, whole.length - (format.startsWith("-Fc") ? 1 : 200))) {
                Path cut = Files.write(folder.resolve("cut" + length), Arrays.copyOf(whole, length));
                assertThat(sql().table("id INT", cut, "table", "Keys").error("SELECT * FROM t"))
                        .containsPattern("cut short|truncated");
            }
        }
        for (String way : List.of("-f", ">", ">>")) {
            for (String format : formats) {
                assertThat(sql().table("b BYTEA", dump(server, format, way), "table", "last")
                                .rows("SELECT * FROM t"))
                        .as(format + way)
                        .containsExactly("\\x00", "NULL");
            }
        }
        for (String format : List.of("-Fp --inserts", "-Fc --inserts")) {
            assertThat(sql().table("b BYTEA", dump(server, format), "table", "last")
                            .error("SELECT * FROM t"))
                    .contains("--inserts");
        }
        assertThatThrownBy(() -> SPARK.read()
                        .format("bytea")
                        .option("table", "last")
                        .load(dump(server, "--data-only").toString()))
                .hasMessageContaining("no CREATE TABLE");
    }
}
