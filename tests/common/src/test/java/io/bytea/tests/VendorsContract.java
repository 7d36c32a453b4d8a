package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Vertica's and Firebolt's statements, and columns with a length. */
public interface VendorsContract extends Contract {
    @Test
    default void aLengthIsPaddedToAndEnforced() {
        sql().rows(
                        "CREATE TABLE sized (id INT, f BINARY(3), v VARBINARY(2)); CREATE TABLE unsized AS SELECT 9 AS id, x'010203' AS f, x'010203' AS v");
        sql().rows("INSERT INTO sized VALUES (1, x'01', '\\x01'), (2, NULL, x'0102')");
        sql().rows("INSERT INTO sized (v, id) SELECT CAST(v AS VARBINARY(2)), 3 FROM unsized");
        sql().rows(
                        "INSERT INTO sized SELECT * FROM (SELECT 4 AS id, f, CAST(v AS VARBINARY(2)) AS v FROM unsized) AS cut");
        assertThat(sql().error("INSERT INTO sized SELECT * FROM unsized"))
                .contains("3-byte value too long for type varbinary(2)");
        assertThat(sql().error("INSERT INTO sized (id, f) VALUES (5, x'01'), (6, x'01020304')"))
                .contains("4-byte value too long for type binary(3)");
        sql().rows("SET bytea_dialect = vertica; SET bytea_output = hex; INSERT INTO sized SELECT * FROM unsized");
        assertThat(sql().error("INSERT INTO sized (id, v)\nVALUES (7, 'abc')"))
                .contains("3-byte value too long for type varbinary(2) (line 2, column 12)");
        assertThat(sql().rows("SELECT * FROM sized"))
                .containsExactlyInAnyOrder(
                        "1|\\x010000|\\x01",
                        "2|NULL|\\x0102",
                        "3|NULL|\\x0102",
                        "4|\\x010203|\\x0102",
                        "9|\\x010203|\\x0102");
        assertThat(String.join("\n", sql().rows("DESCRIBE sized")))
                .containsIgnoringCase("binary(3)")
                .containsIgnoringCase("varbinary(2)");
        assertThat(
                        sql().row(
                                        "RESET bytea_dialect; CREATE TABLE inheriting AS SELECT f, v FROM sized WHERE id < 0; INSERT INTO inheriting VALUES (x'01', x'010203'); SELECT * FROM inheriting"))
                .isEqualTo("\\x01|\\x010203");
    }

    @Test
    default void verticaGoesOnAfterABadRowAndKeepsIt(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a1.txt"), "title\n0x0102|1|abcd\n\nzz|2|a\n");
        Files.writeString(folder.resolve("a2.txt"), "title\n010203|3\n");
        Files.writeString(folder.resolve("b.txt"), "title\n01|x|b\n");
        sql().rows(
                        "SET bytea_dialect = vertica; SET bytea_output = hex; CREATE TABLE loaded (id INT UNIQUE, b VARBINARY(2), s VARCHAR(3), tag RAW)");
        String copy =
                "COPY loaded (b FORMAT 'hex', n FILLER INT, s, id AS n * 10, tag AS '\\377') FROM '%s/a?.txt' ON ANY NODE, '%1$s/b.txt' SKIP 1 TRAILING NULLCOLS "
                        .formatted(folder);
        assertThat(sql().error(copy + "ABORT ON ERROR")).contains("Nothing was loaded");
        assertThat(sql().error(copy + "REJECTMAX 2 EXCEPTIONS '" + folder + "/early'"))
                .contains("REJECTMAX is reached");
        assertThat(Sql.linesIn(folder.resolve("early"))).hasSize(2);
        assertThat(sql().row(copy + "REJECTMAX 3 REJECTED DATA '%s/data' EXCEPTIONS '%1$s/why'".formatted(folder)))
                .isEqualTo("2|2");
        assertThat(Sql.linesIn(folder.resolve("data")))
                .hasSize(2)
                .containsExactlyInAnyOrderElementsOf(Sql.linesIn(folder.resolve("why")));
        assertThat(sql().rows("SELECT * FROM loaded"))
                .containsExactlyInAnyOrder("10|\\x0102|abc|\\xff", "30|\\x0102|NULL|\\xff");
        assertThat(sql().row(copy + "ENFORCELENGTH REJECTED DATA AS TABLE bad_rows"))
                .isEqualTo("0|4");
        assertThat(sql().rows("SELECT \"row_number\", column_name, convert_from(rejected_data, 'UTF8') FROM bad_rows"))
                .containsExactlyInAnyOrder("2|s|0x0102|1|abcd", "4|b|zz|2|a", "2|b|010203|3", "2|n|01|x|b");

        assertThat(
                        sql().rows(
                                        "CREATE PROJECTION p (i, b ENCODING RLE) AS SELECT id, b FROM loaded ORDER BY id SEGMENTED BY HASH(id) ALL NODES"))
                .isEmpty();
        assertThat(sql().error("CREATE PROJECTION p (i) AS SELECT id, b FROM loaded"))
                .contains("names 1 columns, but its query has 2");
        assertThat(sql().error("CREATE PROJECTION p AS SELECT absent FROM loaded"))
                .contains("absent");

        assertThat(sql().rows(
                                "CREATE EXTERNAL TABLE outside (b BINARY(2), n INT, s VARCHAR(9)) AS COPY (b FORMAT 'hex', n, s) FROM '%s/a*', '%1$s/b.txt' SKIP 1 TRAILING NULLCOLS; SELECT b, n FROM outside"
                                        .formatted(folder)))
                .containsExactlyInAnyOrder("\\x0102|1", "\\x0102|3");
        assertThat(sql().error("CREATE EXTERNAL TABLE apart (n INT) AS COPY FROM '/a/b', '/c/d'"))
                .contains("under one folder");
    }

    @Test
    default void parquetGoesByNameAndElseAsEachDatabaseHasIt() {
        String file = " FROM '" + Processes.ROOT.resolve("examples/data/blobs.parquet") + "' ";
        sql().rows(
                        "SET bytea_dialect = postgres; CREATE TABLE renamed (hash BYTEA, class STRING); RESET bytea_dialect");
        String counts = sql().row("COPY renamed" + file + "PARQUET");
        assertThat(sql().row("COPY INTO renamed (class $2, hash digest)" + file))
                .isEqualTo(counts);
        assertThat(sql().row("SELECT count(*) FROM renamed WHERE `hash` >= '\\x80' AND class IS NOT NULL"))
                .isEqualTo("6");
        assertThat(sql().error("COPY INTO renamed (class $3)" + file)).contains("there is no field $3");
    }

    @Test
    default void fireboltsCopyAndExternalTables(@TempDir Path root) throws IOException {
        Path folder = Files.createDirectories(root.resolve("it's [1]; a/k=v")).getParent();
        String url = "'" + folder.toString().replace("'", "''") + "/'";
        Files.writeString(folder.resolve("k=v/a.csv"), "B,id,more\n\\x01,1,x\n,2\n\\xz,3,y\n");
        Files.writeString(folder.resolve("b.txt"), "junk");
        sql().rows("SET bytea_dialect = firebolt; CREATE TABLE fired (id INT, b BYTEA)");
        String from = " FROM " + url + " WITH PATTERN = '*.csv' HEADER = TRUE ";
        assertThat(sql().error("COPY fired" + from)).contains("line 4", "MAX_ERRORS_PER_FILE lets the other rows in");
        assertThat(sql().row("COPY fired" + from + "MAX_ERRORS_PER_FILE = 1 ERROR_FILE = '" + root + "/errors/'"))
                .isEqualTo("2|1");
        assertThat(Sql.linesIn(root.resolve("errors")))
                .singleElement()
                .asString()
                .contains("\"line\":4");
        assertThat(sql().row("COPY INTO fired (b DEFAULT '\\xff' $3, id $c2)" + from + "WHERE id < 3"))
                .isEqualTo("2|0");
        assertThat(sql().rows("SELECT * FROM fired"))
                .containsExactlyInAnyOrder("1|\\x01", "2|NULL", "1|\\x78", "2|\\xff");

        String external = "CREATE EXTERNAL TABLE IF NOT EXISTS bucket (s TEXT %s, id INT) URL = " + url
                + " OBJECT_PATTERN = 'k*.csv' TYPE = (CSV SKIP_HEADER_ROWS = 1) ALLOW_UNKNOWN_FIELDS = TRUE;";
        assertThat(sql().rows(external.formatted("NULL") + external.formatted("NOT NULL") + "SELECT * FROM bucket"))
                .containsExactlyInAnyOrder("\\x01|1", "NULL|2", "\\xz|3");
        assertThat(sql().error("INSERT OVERWRITE bucket VALUES ('a', 1)")).contains("only for reading");
        assertThat(sql().error("DROP TABLE bucket;" + external.formatted("NOT NULL") + "SELECT * FROM bucket"))
                .contains("line 3", "NOT NULL");
        assertThat(Sql.filesIn(folder)).hasSize(2);
    }
}
