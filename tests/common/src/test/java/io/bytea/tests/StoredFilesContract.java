package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables and files as 0.2.0 stored them. */
public interface StoredFilesContract extends Contract {
    List<String> KEPT = List.of(
            "1|\\x00ff5c0a|a,\"b\" | é|2024-02-29|1.75|true",
            "2|\\x|x|1969-12-31|-0.50|false",
            "3|NULL|NULL|NULL|NULL|NULL");

    @Test
    default void filesOfEachWrittenTypeOpen() {
        for (String type : List.of("postgres", "postgres-binary", "csv", "tsv", "json", "vertica", "native")) {
            String[] options =
                    type.equals("vertica") ? new String[] {"type", type, "null", "NULL"} : new String[] {"type", type};
            sql().table(
                            "id INT, b BYTEA, s STRING, d DATE, n DECIMAL(10, 2), ok BOOLEAN",
                            LoadingContract.FIXTURES.resolve("written/" + type),
                            options);
            assertThat(sql().rows("SELECT * FROM t")).as(type).containsExactlyInAnyOrderElementsOf(KEPT);
        }
    }

    @Test
    default void warehouseTablesOpenAndKeepTheirLengths(@TempDir Path folder) throws IOException {
        Path stored = LoadingContract.FIXTURES.resolve(sql().isSpark() ? "spark-warehouse" : "flink-warehouse");
        Path copy = folder.resolve("warehouse");
        try (Stream<Path> paths = Files.walk(stored)) {
            for (Path path : paths.toList()) {
                Files.copy(path, copy.resolve(stored.relativize(path)));
            }
        }
        // Other tests of the same engine leave a view of this name.
        sql().rows("DROP VIEW IF EXISTS kept");
        String drop = "DROP TABLE IF EXISTS kept; DROP TABLE IF EXISTS `_staging`; DROP TABLE IF EXISTS sized;";
        sql().rows(drop + Files.readString(stored.resolve("tables.sql")).replace("WAREHOUSE", copy.toString()));
        assertThat(sql().rows("SELECT * FROM kept")).containsExactlyInAnyOrderElementsOf(KEPT);
        assertThat(sql().rows("INSERT INTO `_staging` VALUES (3, x'ff'); SELECT * FROM `_staging`"))
                .containsExactlyInAnyOrder("1|\\x80", "2|\\x", "3|\\xff");
        assertThat(sql().row("SELECT count(*) FROM kept WHERE id IN (SELECT id FROM `_staging` WHERE id > 1)"))
                .isEqualTo("2");
        assertThat(sql().rows("INSERT INTO sized VALUES (2, x'04', x'05'); SELECT * FROM sized"))
                .containsExactlyInAnyOrder("1|\\x010000|\\x0203", "2|\\x040000|\\x05");
        assertThat(sql().error("INSERT INTO sized VALUES (3, x'', x'010203')")).contains("too long");
        sql().rows(drop);
    }
}
