package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The values that statements make of fields and literals, beside those that PostgreSQL makes. */
public interface ValuesContract extends Contract {
    @Test
    default void numbersAndTimesAreReadAsPostgresReadsThem(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("values.csv"), """
        1_000,1_000.5,20240102,2024-01-02 03:04:05.9999999,2024-11-03 01:30:00,tr
        0x10,0x10,2024-01-02 10:00:00,20240102T030405,2024-03-10 02:30:00,of
        -0o17,0b11,2024-01-02T23:59:59+05,2024-01-02 24:00:00,2024-11-03T01:59:59.9999996,ye
        0b1_0,1e2,2024-02-29,1999-12-31 23:59:60,1969-12-31 23:59:58.5,fal
        """);
        String create = "CREATE TABLE typed (n int, x numeric(6,1), d date, t timestamp, z timestamptz, f boolean);";
        String copy = "COPY typed FROM %s (FORMAT csv);";
        Postgres postgres = Postgres.shared();
        postgres.execute("DROP TABLE IF EXISTS typed; SET TIME ZONE 'America/New_York';" + create);
        postgres.copyFrom(file, copy.formatted("STDIN"));
        postgres.execute("SET TIME ZONE 'UTC'");
        postgres.copyTo(folder.resolve("expected"), "COPY (SELECT * FROM typed ORDER BY n) TO STDOUT");
        String zone = sql().isSpark() ? "SET TIME ZONE '%s';" : "SET 'table.local-time-zone' = '%s';";
        try {
            sql().rows("SET bytea_dialect = postgres;" + zone.formatted("America/New_York") + create
                    + copy.formatted("'" + file + "'") + zone.formatted("UTC") + "COPY (SELECT * FROM typed) TO '"
                    + folder + "/actual'");
        } finally {
            sql().rows("DROP TABLE IF EXISTS typed;" + zone.formatted("UTC"));
        }
        assertThat(Files.readAllLines(folder.resolve("actual")))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("expected")));
    }

    @Test
    default void typesThatTheEnginesLackGoThroughBinaryCopyAsText(@TempDir Path folder) throws Exception {
        Postgres postgres = Postgres.shared();
        postgres.execute("""
        DROP TABLE IF EXISTS lacking; CREATE TABLE lacking (i interval, m money, a inet, n numeric, v varchar[]);
        INSERT INTO lacking VALUES ('1 year 2 mons -3 days 04:05:06.5', 1234.5, '10.0.0.1/8', 1.750, '{a,b}'),
        ('0', -0.01, '::ffff:1.2.3.4', 'NaN', '{}'), ('-100:00:00', 0, '2001:db8::1/64', -1e40, NULL),
        ('-1 mons +1 day', 1e9, '1.2.3.4', 0.00001, '{NULL}')""");
        postgres.copyTo(folder.resolve("in"), "COPY lacking TO STDOUT (FORMAT binary)");
        String[] options = {
            "type",
            "postgres-binary",
            "column.i.type",
            "interval",
            "column.m.type",
            "money",
            "column.a.type",
            "inet",
            "column.n.type",
            "numeric",
            "column.v.type",
            "varchar"
        };
        String columns = "i STRING, m STRING, a STRING, n STRING, v ARRAY<STRING>";
        postgres.copyTo(folder.resolve("text"), "COPY (SELECT i, m, a, n FROM lacking) TO STDOUT (DELIMITER '|')");
        assertThat(sql().table(columns, folder.resolve("in"), options).rows("SELECT i, m, a, n FROM t"))
                .isEqualTo(Files.readAllLines(folder.resolve("text")));
        if (sql().isSpark()) {
            String pairs = IntStream.range(0, options.length / 2)
                    .mapToObj(i -> "'%s' '%s'".formatted(options[2 * i], options[2 * i + 1]))
                    .collect(joining(","));
            sql().rows("INSERT OVERWRITE DIRECTORY '%s/out' USING bytea OPTIONS (%s) SELECT * FROM t"
                    .formatted(folder, pairs));
        } else {
            sql().named("u", columns, folder.resolve("out"), options).rows("INSERT INTO u SELECT * FROM t");
        }
        List<String> expected = postgres.rows("SELECT lacking::text FROM lacking");
        postgres.execute("DELETE FROM lacking");
        for (Path part : Sql.filesIn(folder.resolve("out"))) {
            postgres.copyFrom(part, "COPY lacking FROM STDIN (FORMAT binary)");
        }
        assertThat(postgres.rows("SELECT lacking::text FROM lacking")).isEqualTo(expected);
    }

    @Test
    default void aBareNumericKeepsItsFraction() {
        assertThat(
                        sql().row(
                                        "SET bytea_dialect = postgres; CREATE TABLE n (x numeric); COPY n FROM STDIN;\n1.75\n\\.\nSELECT x = 1.75, 0.125::numeric = 0.125 FROM n"))
                .isEqualTo("true|true");
        sql().rows("DROP TABLE n");
    }

    @Test
    default void whatPrintsAnyTypePrintsBytesAsTheirText() {
        String row = sql().isSpark() ? "struct" : "ROW";
        sql().rows(
                        "SET bytea_dialect = postgres; CREATE TEMPORARY VIEW printed AS SELECT b, %s(b, 1) AS r FROM (SELECT '\\xff80'::bytea AS b) AS v"
                                .formatted(row));
        assertThat(sql().row("SELECT b::char(4), b::char, concat_ws(',', 'k', b), %s(b, 1)::text FROM printed"
                        .formatted(row)))
                .matches("\\\\xff\\|\\\\\\|k,\\\\xff80\\|.\\\\xff80, 1.");
        assertThat(sql().row("SELECT " + (sql().isSpark() ? "to_json(struct(b AS k))" : "JSON_OBJECT('k' VALUE b)")
                        + " FROM printed"))
                .isEqualTo("{\"k\":\"\\\\xff80\"}");
        assertThat(sql().error("SELECT r::text FROM printed")).contains("Cast the parts to TEXT");
        assertThat(sql().error("SELECT upper(b) FROM printed")).containsAnyOf("invalid byte sequence", "Cannot apply");
        sql().rows("DROP " + (sql().isSpark() ? "" : "TEMPORARY") + " VIEW printed");
    }

    @Test
    default void anInsertTakesThousandsOfRows() {
        String rows = IntStream.range(0, 3000)
                .mapToObj(i -> "(%d, %s, '%s', %s, %s)"
                        .formatted(
                                i,
                                i == 0 ? "NULL" : "'\\x" + "%04x".formatted(i).repeat(1 + i % 2) + "'",
                                "a".repeat(i % 3),
                                i % 2 == 0 ? "NULL" : "TIMESTAMP '2024-01-02 03:04:05.5'",
                                i == 7 ? "'1.25'::numeric(6,2)" : i / 4.0))
                .collect(joining(","));
        assertThat(
                        sql().row(
                                        "SET bytea_dialect = postgres; CREATE TABLE many (id int, b bytea, s text, t timestamp, n numeric(6,2)); INSERT INTO many VALUES "
                                                + rows
                                                + "; SELECT count(b), sum(length(b)), max(b), sum(length(s)), count(t), sum(n), CAST(max(t) AS STRING) LIKE '%03:04:05.5%' FROM many"))
                .isEqualTo("2999|8998|\\x0bb70bb7|3000|1500|1124624.50|true");
        sql().rows("DROP TABLE many");
    }
}
