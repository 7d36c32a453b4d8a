package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.cli.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PostgreSQL's COPY, and what holds for any. */
public interface CopyContract extends Contract {
    @Test
    default void theSameStatementsGiveTheTablesAndFilesOfPostgres(@TempDir Path folder) throws Exception {
        Postgres postgres = Postgres.shared();
        String create =
                "DROP TABLE IF EXISTS copied; CREATE TABLE copied (id int PRIMARY KEY, a bytea, b text, d timestamp NULL, z timestamp with time zone, u jsonb)";
        Random random = new Random(DialectContract.SEED);
        for (int round = 0; round < 8; round++) {
            CopyOptions options = CopyOptions.random(random, true);
            String written = round == 0 ? "(FORMAT binary)" : options.forWriting(random);
            String read = (round == 0 ? written : options.forReading(random))
                    + " WHERE id <> 3 AND (a IS NULL OR a <> '\\x00000005')";
            String style = "SET bytea_output = '" + (random.nextBoolean() ? "hex" : "escape") + "';";
            postgres.execute("SET timezone = 'UTC';" + style + create);
            postgres.copyTo(folder.resolve("in"), """
                    COPY (SELECT i AS id, (ARRAY[int4send(i), '', NULL, '\\x5c2e0a22272cff'])[1 + i % 5] AS a,
                    (ARRAY['', NULL, '\\.', 'a,"b";', 'it''s', E'two\\nlines\\r', E'\\t\\\\', 'é ', 'nil.'])[1 + i % 9] AS b, DATE '2024-01-01' + i * INTERVAL '1.25 s' AS d, to_timestamp(i) AS z, NULL::jsonb AS u
                    FROM generate_series(1, 45) AS i) TO STDOUT\s""" + written);
            String load = "COPY copied FROM %s " + read;
            String unload = "COPY (SELECT * FROM copied ORDER BY id DESC) TO %s " + written;
            boolean isRefused = false;
            try {
                postgres.copyFrom(folder.resolve("in"), load.formatted("STDIN"));
            } catch (SQLException markerIsNoBytes) {
                isRefused = true;
            }
            sql().rows("SET bytea_dialect = postgres;" + style + create);
            if (isRefused) {
                assertThat(sql().error(load.formatted("'" + folder + "/in'")))
                        .as(read)
                        .contains("column \"a\"");
                continue;
            }
            postgres.copyTo(folder.resolve("theirs"), unload.formatted("STDOUT"));
            assertThat(sql().row(load.formatted("'" + folder + "/in'")))
                    .as(read)
                    .isEqualTo("43|0");
            assertThat(sql().row(unload.formatted("'" + folder + "/ours'"))).isEqualTo("43");
            assertThat(Files.readString(folder.resolve("ours"), ISO_8859_1))
                    .as("%s %s", read, written)
                    .isEqualTo(Files.readString(folder.resolve("theirs"), ISO_8859_1));
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "ours", "theirs");
    }

    @Test
    default void namesAndPathsStayText(@TempDir Path folder) throws Exception {
        String odd = "a'\"\\;`* --";
        String column = "\"" + odd.replace("\"", "\"\"") + "\"";
        sql().rows("SET bytea_dialect = postgres; CREATE TABLE odd (id int, " + column + " VARBINARY(2))");
        sql().rows("INSERT INTO odd VALUES (1, '\\x3b27'), (2, NULL)");
        List<String> names = List.of("o'; \"[x]* %41{a,b}", odd + "/" + odd, "_hidden", "12:00.csv.gz");
        for (String name : names) {
            String path = "'" + (folder + "/" + name).replace("'", "''") + "'";
            String options = " (FORMAT csv, DELIMITER '''', QUOTE ';', ESCAPE '\\', NULL '\\\"', ";
            assertThat(sql().row("COPY (SELECT * FROM odd WHERE id < 3 LIMIT 1) TO " + path + options
                            + "HEADER, FORCE_QUOTE (" + column + "))"))
                    .isEqualTo("1");
            assertThat(folder.resolve(name)).isRegularFile();
            assertThat(sql().row("COPY odd (id, " + column + ") FROM " + path + options + "HEADER MATCH)"))
                    .as(name)
                    .isEqualTo("1|0");
        }
        assertThat(sql().rows("SELECT DISTINCT * FROM odd")).containsExactlyInAnyOrder("1|\\x3b27", "2|NULL");
    }

    @Test
    default void dataComesAfterTheStatementInOneString() throws Exception {
        sql().rows("CREATE TABLE inline (id INT, b BYTEA, s STRING)");
        try (Result result =
                sql().engine().execute("COPY inline (s, ID) FROM STDIN (ENCODING 'LATIN1');\n${x}'é;\t1\n\\.\n")) {
            assertThat(result.columns()).extracting(Result.Heading::name).containsExactly("loaded", "rejected");
            assertThat(result.rows()).toIterable().containsExactly(List.of(1L, 0L));
        }
        assertThat(sql().error("COPY inline FROM STDIN;\n2\t\\N\ta\n3\t\\\\xz\tb\n\\.\n"))
                .startsWith("STDIN, line 2, column \"b\"")
                .endsWith("ON_ERROR ignore passes over rows with bad values");
        assertThat(sql().error("COPY inline FROM STDIN (FAST);\n\\.\n")).contains("\"FAST\" (line 1, column 25");
        assertThat(sql().error("COPY inline FROM STDIN;\n4\t\\N\ta\n")).contains("there is no such line");
        assertThat(sql().rows("SELECT * FROM inline")).containsExactly("1|NULL|${x}'é;");
    }

    @Test
    default void anAmbiguousDateAsksForAnOptionThatCopyHas() {
        String copy = "COPY dated FROM STDIN %s;\n01/02/2024\n\\.\n";
        assertThat(sql().error("CREATE TABLE dated (d DATE);" + copy.formatted("")))
                .contains("(in a COPY, DATE_ORDER) to dmy or mdy");
        assertThat(sql().row(copy.formatted("(DATE_ORDER dmy)") + "SELECT * FROM dated"))
                .isEqualTo("2024-02-01");
    }

    @Test
    default void aLimitOnRejectsHoldsAcrossFilesAndNothingIsLoadedPastIt(@TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("in/below"));
        for (String name : List.of("in/a", "in/b", "in/below/c")) {
            Files.writeString(folder.resolve(name), "1\tab\nx\tcd\n2\tlonger\n");
        }
        sql().rows("SET bytea_rejects = '" + folder + "/it''s'; CREATE TABLE limited (id INT, s VARCHAR(2))");
        String copy = "COPY limited FROM '" + folder + "/in' (ON_ERROR ignore, REJECT_LIMIT %d)";
        assertThat(sql().error(copy.formatted(5))).contains("more bad rows than REJECT_LIMIT allows");
        assertThat(sql().error("COPY limited FROM STDIN (ON_ERROR ignore);\n1\ta\n2\n\\.\n"))
                .contains("line 2: wrong number of fields");
        assertThat(sql().row(copy.formatted(6))).isEqualTo("3|6");
        assertThat(sql().rows("RESET bytea_rejects; SELECT * FROM limited")).containsExactly("1|ab", "1|ab", "1|ab");
        assertThat(Sql.filesIn(folder.resolve("it's"))).hasSize(6);
    }

    @Test
    default void whatIsWrittenAppearsWholeOrNotAtAll(@TempDir Path folder) throws IOException {
        Path earlier = Files.writeString(folder.resolve("part-0"), "earlier");
        String rows = "(SELECT s FROM (VALUES ('a'), ('nil')) AS v(s))";
        assertThat(sql().error("COPY " + rows + " TO '" + earlier + "' (NULL 'nil')"))
                .contains("read as NULL");
        assertThat(sql().error("COPY " + rows + " TO '" + folder + "/' (NULL 'nil')"))
                .contains("read as NULL");
        assertThat(folder.toFile().listFiles()).containsExactly(earlier.toFile());

        assertThat(sql().row("COPY " + rows + " TO '" + folder + "/' (FORMAT json)"))
                .isEqualTo("2");
        assertThat(Sql.linesIn(folder)).containsExactlyInAnyOrder("earlier", "{\"s\":\"a\"}", "{\"s\":\"nil\"}");
        Path link = Files.createSymbolicLink(folder.resolve("link"), earlier);
        assertThat(sql().row("COPY (SELECT * FROM " + rows + " AS w WHERE s = 'b') TO '" + link + "' (HEADER)"))
                .isEqualTo("0");
        assertThat(earlier).hasContent("s\n");
    }

    @Test
    default void whatCannotBeCopiedIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "1\n");
        Processes.run(folder, "mkfifo", "pipe");
        sql().rows("CREATE TABLE refusing (id INT, b BYTEA)");
        Map.ofEntries(
                        Map.entry("COPY absent FROM '%s'", "table \"absent\" does not exist"),
                        Map.entry("COPY refusing (c) FROM '%s'", "column \"c\" does not exist"),
                        Map.entry("COPY refusing (id, ID) FROM '%s'", "listed more than once"),
                        Map.entry("COPY refusing (id, id) TO '%s'", "listed more than once"),
                        Map.entry("COPY refusing (id) FROM '%s' CSV FORCE NULL b", "FORCE_NULL column \"b\""),
                        Map.entry("COPY refusing (id AS 1) FROM '%s'", "at least one field"),
                        Map.entry("COPY refusing (id $1, b) FROM '%s'", "no field number"),
                        Map.entry("COPY refusing FROM '%s.gone'", "no such file"),
                        Map.entry("COPY refusing FROM '%s?' DIRECT", "no such file"),
                        Map.entry("COPY refusing FROM '%s' REJECTED DATA '%1$s'", "go into a folder"),
                        Map.entry("COPY refusing FROM '%2$s/pipe'", "a pipe or a device"),
                        Map.entry("COPY refusing TO '%2$s/pipe'", "a pipe or a device"),
                        Map.entry("COPY refusing TO '%2$s'", "end the path with /"),
                        Map.entry("COPY refusing TO '%s/'", "leave out the last /"),
                        Map.entry("COPY refusing TO ''", "the path is empty"))
                .forEach((copy, message) -> assertThat(sql().error(copy.formatted(file, folder)))
                        .as(copy)
                        .contains(message));
        assertThatThrownBy(() -> sql().engine().execute("COPY refusing TO STDOUT"))
                .hasMessageContaining("for the bytea command only");
    }
}
