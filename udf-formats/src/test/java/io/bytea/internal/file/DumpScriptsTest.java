package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Scripts as people save, join, edit and write them. */
class DumpScriptsTest extends WithFiles {
    private static final String START = "--\n-- PostgreSQL database dump\n--\n\nSET client_encoding = 'UTF8';\n";
    private static final String END = "\n--\n-- PostgreSQL database dump complete\n--\n";
    private static final String TABLE = "CREATE TABLE public.t (id integer, s text, b bytea);\n";
    private static final String COPY = "COPY public.t (id, s, b) FROM stdin;\n1\té\\nb\t\\\\xff\n\\.\n";
    private static final String INSERT = "INSERT INTO public.t VALUES (1, 'é\nb', '\\xff');\n";
    private static final String ROW = "1|é\nb|ff";

    private void assertRefused(String script, String... parts) {
        assertThatThrownBy(() -> attach(script))
                .isInstanceOf(ByteaException.class)
                .hasMessageContainingAll(parts);
    }

    @Test
    void aDumpIsReadHoweverItWasSaved() throws IOException {
        for (String rows : List.of(COPY, INSERT)) {
            String dump = START + TABLE + rows + END;
            for (String saved : List.of(
                    dump,
                    "\ufeff" + dump.replace("UTF8", "LATIN1"),
                    dump.replace("\n", "\r\n"),
                    dump.replaceAll("(?m)^--.*\n", ""),
                    "Password: \nWARNING:  it's old\nSET x = 1;\n" + dump + "RESET ALL;\nConnection closed.\n",
                    dump.replace(TABLE, TABLE + "pg_dump: warning: can't\n"),
                    START + TABLE + END + "\ufeff" + START + rows + END,
                    dump + dump.replace(TABLE, "DROP TABLE IF EXISTS public.t;\n" + TABLE))) {
                assertThat(attach(saved).rows("t")).as(saved).containsExactly(ROW);
            }
            for (Charset wide : List.of(UTF_16LE, UTF_16BE)) {
                assertThat(Attached.of(Files.write(
                                        folder.resolve("wide"), ("\ufeff" + dump.replace("\n", "\r\n")).getBytes(wide)))
                                .rows("t"))
                        .containsExactly(ROW);
            }
            assertThat(Attached.of(
                                    Files.write(folder.resolve("latin"), dump.getBytes(ISO_8859_1)),
                                    "encoding",
                                    "LATIN1")
                            .rows("t"))
                    .containsExactly(ROW);
        }
        assertThat(attach((START + TABLE + INSERT + END).replace("\n", "\r\n"))
                        .table("t")
                        .doubts())
                .singleElement()
                .asString()
                .contains("CR LF");
        assertThat(attach(TABLE + "INSERT INTO t VALUES (1, 'a\r\n');\r\n").rows("t"))
                .containsExactly("1|a\r\n|null");
    }

    @Test
    void onlyACutEarnsThatError() throws IOException {
        assertRefused(TABLE + COPY.replace("\\.\n", ""), "cut short", "\"public.t\"", "dump.sql");
        assertRefused(TABLE + INSERT.replace(");", ""), "cut short", "\"public.t\"", "line 2");
        for (String open : List.of("CREATE VIEW v AS SELECT 1", "/* a", "SELECT $a$;", "SELECT \";")) {
            assertRefused(TABLE + open, "cut short", "inside a statement");
        }
        assertRefused(START + TABLE + COPY, "cut short", "last comment");
        assertRefused("-- PostgreSQL database cluster dump\n" + START + TABLE + END, "cluster dump complete");
        assertThat(attach(START + TABLE + START + COPY + END).dump().warnings())
                .singleElement()
                .asString()
                .contains("may lack rows");
    }

    @Test
    void whatIsNoDumpIsRefused() {
        assertRefused("id,name\n1,a\n", "is no dump");
        assertRefused("", "is no dump");
        assertRefused("\ufeffPGDMP\1\16", "saved as text");
        assertRefused("CREATE TABLE `t` (id int);", "line 1", "expected a name");
        assertRefused(START + TABLE + INSERT.replace("INSERT", "NSERT") + END, "line 7", "starts no statement");
        assertRefused(TABLE + "\\.\n", "no COPY starts");
        assertThatThrownBy(() -> Attached.of(folder)).hasMessageContaining("no toc.dat");
        assertThatThrownBy(() -> Attached.of(folder.resolve("none"))).hasMessageContaining("no such file");
    }

    @Test
    void whatLooksLikeRowsInsideAnotherStatementIsNotRead() throws IOException {
        String row = "INSERT INTO public.t VALUES (9);";
        String others = "CREATE FUNCTION f() RETURNS void LANGUAGE sql BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; "
                + row + " END;\n"
                + "CREATE RULE r AS ON DELETE TO t DO (NOTIFY x; " + row + ");\n/* /* */ " + row
                + " */ COMMENT ON TABLE t IS E'\\';" + row + "';\n"
                + "CREATE FUNCTION g() RETURNS void AS $a$ $$ $b$;" + row + "x".repeat(200_000) + "$a$;\n-- " + row
                + "\n";
        assertThat(attach(TABLE + others + INSERT).rows("t")).containsExactly(ROW);
    }

    @Test
    void theInsertsOfDesktopClientsAreRead() throws IOException {
        String script = TABLE + """
        CREATE TABLE u (n numeric(6, 2), d date, ok boolean, a int[], v varchar(3));
        BEGIN;
        insert into "public"."t" ("b", "id") values (E'\\\\x00ff', -1), (decode('3q0=', 'base64'), '2'::integer);
        INSERT INTO u VALUES (1.5::numeric(6,2), DATE '2024-01-02', TRUE, '{1,NULL}'::int4[], 'ab'::character varying);
        INSERT INTO "public"."t" ("b", "id") OVERRIDING SYSTEM VALUE VALUES (E'\\\\336\\\\255'::bytea, +3) ON CONFLICT (id) DO NOTHING;
        INSERT INTO t (id, s, b) VALUES (CAST('4' AS int), $q$it's$q$, DEFAULT), ((5), E'\\u00e9\\t''x', NULL::text);
        SET standard_conforming_strings = off;
        INSERT INTO t VALUES (6, 'a\\'b', '\\\\001');
        INSERT INTO t DEFAULT VALUES;
        COMMIT;
        """;
        assertThat(attach(script).rows("t"))
                .containsExactly(
                        "-1|null|00ff",
                        "2|null|dead",
                        "3|null|dead",
                        "4|it's|null",
                        "5|é\t'x|null",
                        "6|a'b|01",
                        "null|null|null");
        assertThat(attach(script).rows("u")).containsExactly("1.50|2024-01-02|true|[1, null]|ab");
    }

    @Test
    void anyOtherExpressionIsAnErrorWithItsLineIfItIsSelected() throws IOException {
        for (String value : List.of(
                "now()",
                "'a' || 'b'",
                "'a'::text || 'b'",
                "X'ff'",
                "ARRAY['a', 'b']",
                "(SELECT 'a')",
                "'abc'::varchar(2)",
                "'ab'::bytea",
                "decode('ab', 'hex')",
                "U&'a'",
                "E'\\u12'")) {
            Attached dump = attach(TABLE + INSERT + "INSERT INTO t VALUES\n(2, " + value + ", 'x');\n");
            dump.assertFails("t", "line 5, column \"s\"", "Fix the row");
            assertThat(dump.rows("t", "id", "b")).as(value).containsExactly("1|ff", "2|78");
        }
        attach(TABLE + "INSERT INTO t VALUES (1.5::bigint);").assertFails("t", "conversion");
        attach(TABLE + "INSERT INTO t VALUES (1, '', '', 4);").assertFails("t", "4 for 3 columns");
        attach(TABLE + "INSERT INTO t (id, s) VALUES (1);").assertFails("t", "1 for 2 columns");
        attach(TABLE + "INSERT INTO t VALUES (1) ON CONFLICT (id) DO UPDATE SET s = '';")
                .assertFails("t", "DO UPDATE");
        attach(TABLE + "INSERT INTO t VALUES (1) RETURNING id;").assertFails("t", "RETURNING");
        for (String column : List.of(
                "serial",
                "int DEFAULT 1",
                "int GENERATED BY DEFAULT AS IDENTITY",
                "int); ALTER TABLE t ALTER id SET DEFAULT (1",
                "d")) {
            String table = "CREATE DOMAIN d int DEFAULT 1; CREATE TABLE t (s text, id " + column + ");\n";
            attach(table + "INSERT INTO t VALUES ('a');").assertFails("t", "\"id\" to a default");
            attach(table + "COPY t (s) FROM stdin;\na\n\\.\n").assertFails("t", "\"id\" to a default");
        }
    }

    @Test
    void aStatementThatWouldChangeRowsIsFollowedOrRefused() throws IOException {
        for (String change : List.of(
                "UPDATE ONLY t SET id = 2",
                "DELETE FROM t",
                "INSERT INTO t SELECT * FROM t",
                "ALTER TABLE t RENAME s TO z",
                "ALTER TABLE t ALTER s TYPE int",
                "COPY t FROM '/etc/passwd'",
                "COPY t FROM stdin (FORMAT csv);\n1,,\n\\.\n")) {
            attach(TABLE + COPY + change + ";").assertFails("t", "cannot read \"public.t\"", "line 5");
        }
        attach("CREATE TABLE t AS SELECT 1;").assertFails("t", "made by a query");
        assertThat(attach(TABLE + "DELETE FROM t;" + COPY + "TRUNCATE t;" + INSERT)
                        .rows("t"))
                .containsExactly(ROW);
        assertThat(attach(
                                TABLE + INSERT
                                        + "ALTER TABLE t ADD c int, OWNER TO x; ALTER TABLE t RENAME TO u; ALTER TABLE u SET SCHEMA app;")
                        .rows("app.u"))
                .containsExactly(ROW + "|null");
        assertThat(attach(TABLE + COPY + "DROP SCHEMA public CASCADE;").table("t"))
                .isNull();
        assertThat(attach(TABLE + "DO $$ $$;\n\\i other.sql\n").dump().warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("is not run"));

        assertThat(attach(TABLE + "SET TIME ZONE 'CET';").dump().warnings())
                .singleElement()
                .asString()
                .contains("line 2 is not followed");

        String dump = START + TABLE + COPY + END;
        assertThat(attach(dump + dump).rows("t")).containsExactly(ROW, ROW);
        attach(dump + "ALTER TABLE t ADD PRIMARY KEY (id);\n" + dump).assertFails("t", "has a key");
    }

    @Test
    void eachDatabaseOfAClusterHasItsOwnTablesAndEncoding() throws IOException {
        String empty = "CREATE ROLE a PASSWORD 'x';\n\\connect template1\n" + START + END;
        String first = "\\connect -reuse-previous=on \"dbname='it\\'s'\"\n" + START.replace("UTF8", "LATIN1") + TABLE
                + COPY + END;
        String second = "\\connect \"B\"\n" + START + TABLE + COPY.replace("é", "\303\274") + END;
        assertThat(Attached.of(Files.writeString(folder.resolve("one"), empty + first, ISO_8859_1))
                        .rows("t"))
                .containsExactly(ROW);
        Path all = Files.writeString(folder.resolve("all"), empty + first + second, ISO_8859_1);
        assertThat(Attached.of(all, "database", "it's").rows("t")).containsExactly(ROW);
        assertThat(Attached.of(all, "database", "B").rows("t", "s")).containsExactly("ü\nb");
        assertThatThrownBy(() -> Attached.of(all)).hasMessageContaining("option database to one of \"it's\", \"B\"");
        assertThatThrownBy(() -> Attached.of(all, "database", "c")).hasMessageContaining("no database \"c\"");
    }

    @Test
    void oldReleasesNameNoSchemasAndMayWriteOids() throws IOException {
        Attached dump = attach("""
        SET search_path = app, pg_catalog;
        CREATE DOMAIN hash AS bytea;
        CREATE TABLE t (h hash, at timestamp(3) with time zone);
        CREATE TABLE v (a int);
        CREATE RULE "_RETURN" AS ON SELECT TO v DO INSTEAD SELECT 1;
        SELECT pg_catalog.set_config('search_path', 'public, app', false);
        CREATE TABLE t (h hash[]);
        COPY app.t (h, at) WITH OIDS FROM stdin;
        16384\t\\\\001\t2024-01-02 03:04:05+01
        \\.
        """);
        assertThat(dump.rows("app.t")).containsExactly("01|2024-01-02T02:04:05Z");
        assertThat(dump.types("t")).isEqualTo("h array<binary>");
        dump.assertFails("app.v", "it is a view");
    }

    @Test
    void aSecondByteThatLooksLikeABackslashEscapesNothing() throws IOException {
        String script = "SET client_encoding = 'SJIS';" + TABLE + "INSERT INTO t VALUES (1, E'表'), (2, E'ソ\\n');";
        assertThat(Attached.of(Files.writeString(folder.resolve("a"), script, Charset.forName("windows-31j")))
                        .rows("t", "s"))
                .containsExactly("表", "ソ\n");
    }

    @Test
    void largeScriptsAreCutIntoSectionsAtWholeRows() throws IOException {
        String padding = "x".repeat(200);
        String inserts = IntStream.range(0, 50_000)
                .mapToObj(
                        i -> "INSERT INTO " + (i % 2 == 0 ? "t" : "u") + " VALUES (" + i + ", '" + padding + ";\n');\n")
                .collect(joining());
        Attached dump = attach(TABLE + TABLE.replace(".t", ".u") + inserts + "INSERT INTO u VALUES ('bad');");
        assertThat(dump.table("t").relation().sections()).hasSize(3);
        assertThat(dump.rows("t", "id"))
                .isEqualTo(IntStream.range(0, 25_000).mapToObj(i -> "" + 2 * i).toList());
        dump.assertFails("u", "line 100003,");
    }

    @Test
    void largeObjectsAreWholeOrAnErrorWithTheirNumber() throws IOException {
        String open = "SELECT pg_catalog.lo_open('4000000000', 131072);\n";
        String write = "SELECT pg_catalog.lowrite(0, '\\x" + "ab".repeat(600) + "');\n";
        String close = "SELECT pg_catalog.lo_close(0);\n";
        String script = "SELECT lo_open(7, 131072);\n" + close + open + write + write + close;
        String name = "pg_catalog.large_objects";
        assertThat(attach(script).rows(name)).containsExactly("7|", "4000000000|" + "ab".repeat(1200));
        attach(script, "max-record-size", "1 KiB").assertFails(name, "large object 4000000000", "max-record-size");
        assertThat(attach(script, "max-record-size", "1 KiB").rows(name, "loid"))
                .containsExactly("7", "4000000000");
        attach(open + write).assertFails(name, "cut short");
        assertThat(attach("SELECT pg_catalog.lo_create('7');").table(name).doubts())
                .singleElement()
                .asString()
                .contains("no data");
    }
}
