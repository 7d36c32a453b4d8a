package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No row is lost for a path's name, and a target stays as private as it was. */
public interface SafeCopyContract extends Contract {
    @Test
    default void aRootIsReadWhateverItsNameAndThoseInIt(@TempDir Path folder) throws IOException {
        sql().rows("CREATE TABLE listed (id INT, b BYTEA)");
        for (String name : List.of("_export", ".hidden", "timed")) {
            Path root = folder.resolve(name);
            Files.createDirectories(root.resolve("_tmp"));
            Files.writeString(root.resolve("12:00.csv"), "1,a\n");
            Files.writeString(root.resolve("b.csv"), "2,b\n");
            Files.writeString(root.resolve("_tmp/c.csv"), "3,c\n");
            assertThat(sql().row("COPY listed FROM '" + root + "' (FORMAT csv)"))
                    .as(name)
                    .isEqualTo("2|0");
            assertThat(sql().table("id INT, b BYTEA", root).rows("SELECT b FROM t WHERE id = 1"))
                    .containsExactly("\\x61");
        }
        assertThat(sql().row("CREATE EXTERNAL TABLE exported (id INT, b BYTEA) URL = '" + folder
                        + "/_export/' OBJECT_PATTERN = '*.csv' TYPE = CSV; SELECT count(*) FROM exported"))
                .isEqualTo("2");
        assertThat(sql().row("COPY listed FROM '" + folder + "/timed/12:00.csv' (FORMAT csv)"))
                .isEqualTo("1|0");
    }

    @Test
    default void aTableKeepsItsRowsWhateverItsName() {
        for (String name : sql().isSpark() ? List.of("`_new`") : List.of("`_new`", "`élèves`")) {
            assertThat(sql().row("CREATE TABLE %s (id INT); INSERT INTO %1$s VALUES (1); SELECT * FROM %1$s"
                            .formatted(name)))
                    .isEqualTo("1");
        }
    }

    @Test
    default void bytesThatAFolderCannotBeNamedAfterAreRefused() {
        sql().rows("CREATE TABLE parted (id INT, k BYTEA) PARTITIONED BY (k)");
        for (String values : List.of("VALUES (1, x'80')", "VALUES (1, x'')", "VALUES (1, x'6100')")) {
            assertThat(sql().error("INSERT INTO parted " + values))
                    .contains("cannot partition by column \"k\"", "'hex'");
        }
        assertThat(sql().rows("SELECT * FROM parted")).isEmpty();
    }

    @Test
    default void aReplacedTargetKeepsItsMode(@TempDir Path folder) throws IOException {
        Path target = Files.writeString(folder.resolve("keys.csv"), "old");
        for (String mode : List.of("rw-------", "rw-rw----")) {
            Files.setPosixFilePermissions(target, PosixFilePermissions.fromString(mode));
            sql().rows("COPY (SELECT 1 AS a) TO '" + target + "' (FORMAT csv)");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
                    .isEqualTo(mode);
            assertThat(target).hasContent("1");
        }
    }

    @Test
    default void aTargetThatCannotBeWrittenIsRefusedByItsCause(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("afile"), "x");
        assertThat(sql().error("COPY (SELECT 1) TO '" + folder + "/afile/x/y.csv'"))
                .contains("afile is a file, not a folder");
        assertThat(sql().error("COPY (SELECT 1) TO '" + folder + "/o.csv.xz'")).contains("xz is not written");
        assertThat(folder.toFile().list()).containsExactly("afile");
    }

    @Test
    default void dotsAfterALinkLeadWhereTheSystemGoes(@TempDir Path folder) throws IOException {
        Files.createSymbolicLink(folder.resolve("link"), Files.createDirectories(folder.resolve("far/inner")));
        Files.writeString(folder.resolve("f"), "1\n");
        Files.writeString(folder.resolve("far/f"), "2\n");
        sql().rows("CREATE TABLE linked (id INT); COPY linked FROM '%s/link/../f'; COPY linked TO '%1$s/link/../g'"
                .formatted(folder));
        assertThat(folder.resolve("far/g")).hasContent("2");
    }
}
