package io.bytea.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The types and rows of a dump's tables, and the catalog of them. */
class DumpTablesTest extends WithFiles {
    private Attached column(String type, String value, String... options) throws IOException {
        return attach(
                "CREATE TABLE t (id int, c " + type + ");\nCOPY t (id, c) FROM stdin;\n1\t" + value + "\n\\.\n",
                options);
    }

    @Test
    void typesAreResolved() throws IOException {
        Attached dump = attach("""
        CREATE EXTENSION IF NOT EXISTS lo WITH SCHEMA ext;
        CREATE DOMAIN app.a AS bytea CHECK (length(VALUE) > 0);
        CREATE DOMAIN app.b app.a;
        CREATE DOMAIN app.list AS int4[];
        CREATE TYPE app.mood AS ENUM ('a');
        CREATE TYPE app.pair AS (x "int8", y app.b);
        CREATE TABLE t (a app.b, b app.b[], c app.list, d app.list[], e app.mood, f ext.lo, g oid, h float(10), i "pg_catalog"."float8" ARRAY,
            j timestamp(0) without time zone, k timestamptz, l interval day to second(3), m _text, exclude time(3) with time zone, EXCLUDE USING gist (a WITH =));
        CREATE TABLE n (a numeric(5), b numeric(2, -3), c numeric(3, 5), d numeric, e numeric(78, 0), f numeric(65, 30));
        CREATE TABLE typed OF app.pair (x WITH OPTIONS NOT NULL);
        CREATE TABLE alike (LIKE typed INCLUDING ALL, z bool, CONSTRAINT c NOT NULL z);
        """);
        assertThat(dump.types("t"))
                .isEqualTo(
                        "a binary, b array<binary>, c array<int>, d array<string>, e string, f bigint, g bigint, h float, i array<double>, j timestamp, k timestamp_ltz, l string, m array<string>, exclude string");
        assertThat(dump.types("n"))
                .isEqualTo(
                        "a decimal(5,0), b decimal(5,0), c decimal(5,5), d decimal(38,18), e decimal(38,0), f decimal(38,30)");
        assertThat(dump.types("alike")).isEqualTo("x bigint, y binary, z boolean");
    }

    @Test
    void aWideNumericIsExactOrAnError() throws IOException {
        assertThat(column("numeric", "1.5" + "0".repeat(30)).rows("t", "c")).containsExactly("1.500000000000000000");
        for (String value : List.of("0." + "3".repeat(19), "1" + "0".repeat(20), "1e-30")) {
            column("numeric", value).assertFails("t", "column \"c\"", "wide-numerics");
            column("numeric[]", "{" + value + "}").assertFails("t", "wide-numerics");
            assertThat(column("numeric", value, "wide-numerics", "string").rows("t", "c"))
                    .containsExactly(value);
        }
        assertThat(column("numeric", "256.00", "wide-numerics", "uint256").rows("t", "c"))
                .containsExactly("00".repeat(30) + "0100");
        for (String value : List.of("-1", "1.5", "9".repeat(78))) {
            column("numeric(78)", value, "wide-numerics", "uint256").assertFails("t", "is no uint256");
        }
        assertThatThrownBy(() -> column("int", "1", "wide-numerics", "float"))
                .hasMessageContaining("decimal, string, uint256");
    }

    @Test
    void infinityFollowsItsOption() throws IOException {
        column("date", "infinity").assertFails("t", "set the option infinity to null or clamp");
        assertThat(column("date", "infinity").rows("t", "id")).containsExactly("1");
        assertThat(column("date[]", "{-infinity,infinity}", "infinity", "clamp").rows("t", "c"))
                .containsExactly("[0001-01-01, 9999-12-31]");
        assertThat(column("timestamptz", "infinity", "infinity", "clamp").rows("t", "c"))
                .containsExactly("9999-12-31T23:59:59.999999Z");
        for (String type : List.of("timestamp", "numeric", "numeric(5,2)")) {
            assertThat(column(type, "-Infinity", "infinity", "null").rows("t")).containsExactly("1|null");
        }
        assertThat(column("numeric", "NaN", "infinity", "null", "wide-numerics", "uint256")
                        .rows("t"))
                .containsExactly("1|null");
        column("numeric(5,2)", "NaN", "infinity", "clamp").assertFails("t", "set the option infinity to null.");
        assertThat(column("real", "NaN", "infinity", "null").rows("t")).containsExactly("1|NaN");
    }

    @Test
    void anOptionGivesOneColumnAnotherType() throws IOException {
        for (String value : List.of("{{1},{2}}", "[0:0]={1}")) {
            column("int[]", value).assertFails("t", "('type.public.t.c' 'string')");
            assertThat(column("int[]", value, "type.public.T.\"c\"", "string").rows("t", "c"))
                    .containsExactly(value);
        }
        assertThat(column("numeric", "1.25", "type.public.t.c", "numeric(3,1)").rows("t", "c"))
                .containsExactly("1.3");
        assertThat(column("text", "1", "type.public.t.c", "uint256").rows("t", "c"))
                .containsExactly("00".repeat(31) + "01");
        assertThatThrownBy(() -> column("int", "1", "type.t.c", "string")).hasMessageContaining("names no column");
        assertThatThrownBy(() -> column("int", "1", "type.public.t.c", "strnig"))
                .hasMessageContaining("must be string");
        assertThatThrownBy(() -> column("int", "1", "table", "t")).hasMessageContaining("unknown option \"table\"");
    }

    @Test
    void aTableHasTheRowsOfThoseBelowItOnce() throws IOException {
        Attached dump = attach("""
        CREATE TABLE a (id int);
        CREATE TABLE b (s text) INHERITS (a);
        CREATE TABLE c (z int) INHERITS (a);
        CREATE TABLE d (id int) INHERITS (b, c);
        CREATE TABLE e (s text, id int);
        ALTER TABLE e INHERIT b;
        ALTER TABLE a INHERIT d;
        CREATE TABLE left_out () INHERITS (a);
        INSERT INTO a VALUES (1); INSERT INTO b VALUES (2, 'b'); INSERT INTO c VALUES (3); INSERT INTO d VALUES (4, 'd', 0); INSERT INTO e VALUES ('e', 5);
        """);
        assertThat(dump.rows("a")).containsExactly("1", "2", "3", "4", "5");
        assertThat(dump.rows("b")).containsExactly("2|b", "4|d", "5|e");
        assertThat(dump.rows("b$only")).containsExactly("2|b");
        assertThat(dump.table("a").doubts())
                .containsExactly("the dump has no data for \"public.left_out\", whose rows it should have");
        assertThat(dump.table("left_out").doubts())
                .containsExactly("the dump has no data for it, so it reads as empty");
        assertThat(dump.table("b").doubts()).isEmpty();
    }

    @Test
    void aPartitionThatIsLoadedThroughItsRootIsRefused() throws IOException {
        String tables =
                "CREATE TABLE p (id int) PARTITION BY LIST (id);\nCREATE TABLE a PARTITION OF p (id NOT NULL) FOR VALUES IN (1);\nCREATE TABLE b PARTITION OF p DEFAULT;\nINSERT INTO b VALUES (2);\n";
        Attached named = attach(
                tables + "-- Data for Name: a; Type: TABLE DATA; Schema: public; Owner: -\nINSERT INTO p VALUES (1);");
        assertThat(named.rows("p")).containsExactly("2", "1");
        assertThat(named.rows("b")).containsExactly("2");
        named.assertFails("a", "--load-via-partition-root", "\"public.p\"");
        Attached unnamed = attach(tables + "INSERT INTO p VALUES (1);");
        unnamed.assertFails("b", "--load-via-partition-root");
        assertThat(unnamed.table("p").doubts()).isEmpty();
        assertThat(attach(tables + "ALTER TABLE p DETACH PARTITION a; DROP TABLE b;")
                        .table("p")
                        .doubts())
                .singleElement()
                .asString()
                .contains("no partition");
    }

    @Test
    void aDumpOfDataTakesItsTypesFromASecondOne() throws IOException {
        String data = "COPY app.t (b) FROM stdin;\n\\\\xff\n\\.\nINSERT INTO app.u VALUES (1, '(,)');\n";
        assertThat(attach(data).types("app.t")).isEqualTo("b string");
        assertThat(attach(data).types("app.u")).isEqualTo("column1 string, column2 string");
        assertThat(attach(data).rows("app.u")).containsExactly("1|(,)");
        Path schema = Files.writeString(
                folder.resolve("schema.sql"),
                "CREATE TABLE app.t (b bytea); CREATE TABLE app.u (n int, s text); INSERT INTO app.u VALUES (9);");
        assertThat(attach(data, "schema-file", schema.toString()).rows("app.t")).containsExactly("ff");
        assertThat(attach(data, "schema-file", schema.toString()).rows("app.u", "n"))
                .containsExactly("1");
    }

    @Test
    void theInformationSchemaSaysWhereMeaningIsLost() throws IOException {
        Attached dump = attach("""
        CREATE TYPE mood AS ENUM ('a');
        CREATE TABLE "T\t" (m mood, n int GENERATED ALWAYS AS ((1 + 2)) STORED, u uuid[], x other.hash, b bytea);
        CREATE MATERIALIZED VIEW v AS SELECT 1;
        """);
        assertThat(dump.rows("information_schema.tables", "table_name", "table_type", "note"))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("T\t|BASE TABLE|the dump has no data"),
                        row -> assertThat(row).contains("v|MATERIALIZED VIEW|", "it is a view"));
        assertThat(dump.rows(
                        "information_schema.columns",
                        "column_name",
                        "ordinal_position",
                        "data_type",
                        "engine_type",
                        "generation_expression"))
                .containsExactly(
                        "m|1|USER-DEFINED|string|null",
                        "n|2|integer|null|(1 + 2)",
                        "u|3|ARRAY|array|null",
                        "x|4|USER-DEFINED|string|null",
                        "b|5|bytea|binary|null");
        assertThat(String.join("\n", dump.rows("information_schema.columns", "note")))
                .containsSubsequence(
                        "loses its order", "generated", "uuid is read as a string", "is not in the dump", "null");
        assertThat(dump.dump().schemas()).containsExactly("information_schema", "pg_catalog", "public");
        assertThat(dump.dump().tables("PUBLIC")).containsExactly("T\t");
        assertThat(dump.types("t\t")).startsWith("m string, u array");
    }

    @Test
    void aDumpThatChangesIsIndexedAgainAndOnlyChangedTablesGetAnotherFingerprint() throws IOException {
        String tables = "CREATE TABLE t (id int); CREATE TABLE u (id int); INSERT INTO u VALUES (1);";
        Attached dump = attach(tables + "INSERT INTO t VALUES (1);");
        List<String> before =
                List.of(dump.table("t").fingerprint(), dump.table("u").fingerprint());
        attach("\n" + tables + "INSERT INTO t VALUES (2);");
        assertThat(dump.rows("t")).containsExactly("2");
        assertThat(dump.table("t").fingerprint()).isNotEqualTo(before.get(0));
        assertThat(dump.table("u").fingerprint()).isEqualTo(before.get(1));
    }
}
