package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The types that the functions on payloads take and give, and the SQL that leads to them. */
public interface PayloadsContract extends Contract {
    @Test
    default void aDecimalHasTheTypeThatItsCallNames(@TempDir Path folder) throws IOException {
        sql().table(
                        "b BYTEA, n INT, d DECIMAL(30, 4)",
                        Files.writeString(folder.resolve("a.csv"), "\\x64,9,1\n\\xff38,9,-0.5\n"));
        assertThat(
                        sql().rows(
                                        "SELECT bytea_to_decimal(b, 3, 2), bytea_to_decimal(b, 38, 10), try_bytea_to_decimal(b, 2, 0), "
                                                + "bytea_from_decimal(bytea_to_decimal(b, 20, 3)), bytea_from_decimal(d, 'packed'), bytea_from_decimal(n), bytea_from_decimal(CAST(1 AS DECIMAL(9, 2))) FROM t"))
                .containsExactly(
                        "1.00|0.0000000100|NULL|\\x64|\\x10000c|\\x09|\\x64",
                        "-2.00|-0.0000000200|NULL|\\xff38|\\x05000d|\\x09|\\x64");
        assertThat(sql().row("SELECT sum(bytea_to_decimal(b, 10, 2)) FROM t")).isEqualTo("-1.00");
        assertThat(
                        sql().rows(
                                        "SELECT bytea_to_decimal(b, 12, 10, 'big', n), bytea_from_decimal(d, 'big', 5), bytea_to_decimal(b, 5, 2, 'big', CAST(NULL AS INT)) FROM t"))
                .containsExactly("0.0000001000|\\x0186a0|NULL", "-0.0000002000|\\xff3cb0|NULL");
        assertThat(sql().error("SELECT bytea_to_decimal(b, n, 2) FROM t"))
                .endsWith("the precision is part of the result's type, so it must be an integer literal");
        assertThat(sql().error("SELECT try_bytea_to_decimal(b, 39, 2) FROM t")).contains("there is no DECIMAL(39, 2)");
    }

    @Test
    default void anyNumbersBecomeFloats(@TempDir Path folder) throws IOException {
        sql().table("n INT, x DOUBLE, f FLOAT", Files.writeString(folder.resolve("a.csv"), "1,-2,\n"));
        assertThat(
                        sql().row(
                                        "SET bytea_dialect = postgres; SELECT bytea_from_floats(ARRAY[n, 2]), bytea_from_floats(ARRAY[x]), bytea_from_floats(ARRAY[1.5, 0.25], 'little'), "
                                                + "bytea_from_float(x), bytea_from_double(n), bytea_from_double(f), bytea_from_floats(NULL), bytea_from_decimal(NULL), bytea_to_floats(''), bytea_hash('', 'murmur3', n) FROM t"))
                .isEqualTo(
                        "\\x3f80000040000000|\\xc0000000|\\x0000c03f0000803e|\\xc0000000|\\x3ff0000000000000|NULL|NULL|NULL|[]|1364076727");
        assertThat(sql().error("SELECT bytea_from_floats(ARRAY[f]) FROM t")).contains("element 1 is NULL");
    }

    @Test
    default void constantsThatAreNoOrdinaryNumbersSurvivePlanning() {
        assertThat(
                        sql().row(
                                        "SELECT bytea_to_double('\\xfff0000000000000'), bytea_to_float('\\x7fc00000'), bytea_to_floats('\\x7f80000080000000'), "
                                                + "bytea_from_double(bytea_to_double('\\x8000000000000000')), bytea_to_double('\\x0000000000000001'), bytea_from_double(CAST('NaN' AS DOUBLE))"))
                .isEqualTo("-Infinity|NaN|[Infinity, -0.0]|\\x8000000000000000|4.9E-324|\\x7ff8000000000000");
    }

    @Test
    default void replaceAndSplitWorkOnBytes(@TempDir Path folder) throws IOException {
        sql().table("b BYTEA, s STRING", Files.writeString(folder.resolve("a.csv"), "\\xc3a92ec3,a-b\n"));
        String onBytes =
                "SELECT replace(b, '\\xc3', '\\x00ff'), split(b, '\\x2e'), replace(s, '-', '+'), split(s, '-')";
        String results = "\\x00ffa92e00ff|[\\xc3a9, \\xc3]|a+b|[a, b]";
        assertThat(sql().row(onBytes + " FROM t")).isEqualTo(results);
        assertThat(sql().row("SET bytea_dialect = postgres; " + onBytes
                        + ", replace(b, '.', ''), split(b, '.'), split(b, b) FROM t"))
                .isEqualTo(results + "|\\xc3a9c3|[\\xc3a9, \\xc3]|[\\x, \\x]");
    }

    @Test
    default void stringAggAgreesWithPostgres(@TempDir Path folder) throws Exception {
        String columns =
                "g INT, i INT, b BYTEA, s VARCHAR(9), x DOUBLE PRECISION, d DECIMAL(9, 2), ts TIMESTAMP, dt DATE";
        Path file = Files.writeString(folder.resolve("a.csv"), """
            1,3,\\xff,b,-0.5,10.5,1969-12-31 23:59:59.000002,2026-01-02
            1,,\\x00,ab,2,-3,1969-12-31 23:59:59.000001,1900-01-01
            1,-7,\\x,,-8,9.99,2026-01-01 00:00:00,
            1,4,,c,1,1,,2000-01-01
            1,3,\\x80,a,,,1800-01-01 00:00:00,1970-01-01
            2,1,,a,1,1,,
            """);
        Postgres postgres = Postgres.shared();
        postgres.execute("DROP TABLE IF EXISTS joined; CREATE TABLE joined (" + columns + ")");
        postgres.copyFrom(file, "COPY joined FROM STDIN (FORMAT csv)");
        sql().named("joined", columns.replace(" PRECISION", "").replace("VARCHAR(9)", "STRING"), file);
        StringBuilder query = new StringBuilder(
                "SELECT g, string_agg(b, b ORDER BY d), string_agg(b, NULL ORDER BY x), string_agg(b, ',') FILTER (WHERE i < 0), "
                        + "string_agg(DISTINCT substr(b, 2), '\\x2c' ORDER BY substr(b, 2)), string_agg(b || '\\x01', E'\\n' ORDER BY i::int8, b)::text");
        for (String keys : List.of(
                "b",
                "s",
                "x DESC",
                "d NULLS FIRST",
                "ts ASC",
                "dt DESC NULLS LAST",
                "i DESC, length(s) + 1 DESC, s",
                "i > 0, b DESC")) {
            query.append(", string_agg(b, '\\x2c' ORDER BY ").append(keys).append(')');
        }
        query.append(" FROM joined GROUP BY g");
        for (String dialect : List.of("none", "postgres")) {
            String text = dialect.equals("none")
                    ? query.toString()
                            .replace("substr(", "bytea_substring(")
                            .replace("length(", "char_length(")
                            .replace("E'\\n'", "'.'")
                    : query.toString();
            assertThat(sql().rows("SET bytea_dialect = " + dialect + "; " + text))
                    .containsExactlyInAnyOrderElementsOf(postgres.rows(text.replace("bytea_substring(", "substr(")));
        }
        assertThat(
                        sql().row(
                                        "SELECT bytea_string_agg(b, '-'), bytea_string_agg(b, '-', i), bytea_string_agg(b, '-', ts) FROM joined"))
                .isEqualTo("\\x2d002d802dff|\\x2d802dff2d00|\\x802d002dff2d");
        assertThat(sql().rows("SELECT string_agg(b, '-' ORDER BY d) OVER (ORDER BY d) FROM joined WHERE d > 5"))
                .containsExactlyInAnyOrder("\\x", "\\x2dff");
        assertThat(sql().error("SELECT string_agg(b ORDER BY i) FROM joined"))
                .startsWith("string_agg takes a value and a separator");
        assertThat(sql().error("SELECT bytea_string_agg(b, '-', ARRAY[i]) FROM joined"))
                .contains("argument 3 must be a number, a time");
    }

    @Test
    default void stringAggFollowsItsWindowOrIsRefused() {
        String query =
                "SET bytea_dialect = postgres; SELECT string_agg(b::bytea, ',') OVER (ORDER BY i) FROM (VALUES (1, 'b'), (2, 'a')) AS t(i, b)";
        if (sql().engine().dialect().engine().hasFunction("string_agg")) {
            assertThat(sql().rows(query)).containsExactly("\\x62", "\\x622c61");
            assertThat(
                            sql().row(
                                            "SELECT string_agg(b, '\\x2c') WITHIN GROUP (ORDER BY b DESC) FROM (VALUES (x'01'), (x'ff')) AS t(b)"))
                    .isEqualTo("\\xff2c01");
        } else {
            assertThat(sql().error(query)).contains("write string_agg(b, separator ORDER BY key) OVER");
        }
    }

    @Test
    default void aHistogramAddsUpItsParts(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.csv"), "1,\\x0001ff\n2,\n3,\\x\n");
        Files.writeString(folder.resolve("b.csv"), "1,\\x01\n");
        assertThat(sql().table("k INT, b BYTEA", folder).rows("SELECT k, bytea_histogram(b) FROM t GROUP BY k"))
                .containsExactlyInAnyOrder(
                        "1|[1, 2, " + "0, ".repeat(253) + "1]", "2|NULL", "3|[" + "0, ".repeat(255) + "0]");
    }
}
