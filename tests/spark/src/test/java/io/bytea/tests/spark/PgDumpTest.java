package io.bytea.tests.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.spark.internal.source.HadoopFiles;
import io.bytea.tests.DialectContract;
import io.bytea.tests.Postgres;
import io.bytea.tests.Processes;
import io.bytea.tests.Schemas;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads what the real pg_dump, pg_dumpall and pg_restore write. The property {@code pg.bin} lists the folders of their releases. */
@EnabledIfSystemProperty(named = "pg.bin", matches = ".+", disabledReason = "tests/matrix runs it")
class PgDumpTest extends OnSpark {
    private static final Storage STORAGE = new HadoopFiles(new Configuration());
    private static final String OBJECTS = "pg_catalog.large_objects";
    private static final List<String> FORMS = List.of(
            "pg_dump -f $1",
            "pg_dump -Z1 --quote-all-identifiers -E LATIN1 --create --clean --if-exists > $1",
            "pg_dump | grep -av '^-- .*\\(dump\\|Name\\)' | sed 's/$/\\r/' | iconv -f utf8 -t utf16 > $1",
            "pg_dump -Fc -f $1",
            "pg_dump -Fc > $1",
            "pg_dump -Fc -Z0 | cat > $1",
            "pg_dump -Fc -E LATIN1 >> $1",
            "pg_dump -Fc | pg_restore -f $1",
            "pg_dump -Fd -j2 -f $1",
            "pg_dump -Fd -Z0 -f $1",
            "pg_dump -Fd -f $1.d && tar czf $1 -C $1.d .",
            "pg_dump -Ft > $1",
            "pg_dump -Ft | gzip > $1",
            "mkdir $1 && pg_dump -Ft | tar x -C $1",
            "pg_dump --inserts > $1",
            "pg_dump --column-inserts --on-conflict-do-nothing | gzip > $1",
            "pg_dump -Fc --rows-per-insert 4 -f $1",
            "pg_dump -Ft --inserts > $1",
            "pg_dump -Fd -Z0 --column-inserts -f $1",
            "PGOPTIONS='-c standard_conforming_strings=off -c bytea_output=escape' pg_dump --inserts > $1",
            "pg_dump --load-via-partition-root > $1",
            "pg_dump --load-via-partition-root -Fc -f $1",
            "pg_dump --load-via-partition-root --inserts > $1",
            "pg_dump --load-via-partition-root --inserts -Fd -f $1",
            "pg_dumpall > $1",
            "(pg_dump --schema-only; pg_dump --data-only 2>&1) > $1",
            "pg_dump -Fc --schema-only -f $1.schema && pg_dump --data-only --inserts -Fc -f $1",
            "pg_dump --schema-only -f $1.schema && pg_dump --data-only -f $1");
    private static final List<String> NEWER_FORMS = List.of(
            "pg_dump -Fc -Zlz4 -f $1",
            "pg_dump -Fc -Zzstd | cat > $1",
            "pg_dump -Fd -Zlz4 -f $1",
            "pg_dump -Fd -Zzstd -f $1",
            "pg_dump -Zzstd -f $1",
            "pg_dump -Zlz4 -f $1");

    @TempDir
    Path folder;

    private Path programs;
    private Postgres server;
    private int dumps;

    static Stream<Path> releases() {
        return Stream.of(System.getProperty("pg.bin").split(",")).map(Path::of);
    }

    private void start(Path release, String database) throws Exception {
        programs = release;
        server = Postgres.startFrom(release);
        dump("psql -q -v ON_ERROR_STOP=1 -f " + Files.writeString(folder.resolve("database.sql"), database));
    }

    private Path dump(String command) {
        Path file = folder.resolve("dump" + dumps++);
        Processes.run(
                folder,
                "env",
                "PATH=" + programs + ":" + System.getenv("PATH"),
                "PGHOST=127.0.0.1",
                "PGUSER=test",
                "PGDATABASE=postgres",
                "PGTZ=Europe/Amsterdam",
                "PGPORT=" + server.port(),
                "bash",
                "-o",
                "pipefail",
                "-c",
                command,
                "-",
                file.toString());
        return file;
    }

    private static AttachedDump attach(Path file) {
        Path schema = Path.of(file + ".schema");
        return new AttachedDump(
                Files.exists(schema)
                        ? Map.of("path", file.toString(), "schema-file", schema.toString())
                        : Map.of("path", file.toString()),
                STORAGE,
                SqlType::toString);
    }

    /** Returns the names of the columns, and then the rows, sorted. */
    private static List<String> read(DumpTable table) throws IOException {
        DumpScan scan = table.scan(IntStream.range(0, table.fields().size()).toArray(), ZoneOffset.UTC);
        List<String> rows = new ArrayList<>();
        for (DumpScan.Range range : scan.rangesFor(2)) {
            try (LoadReader reader =
                    Readers.open(scan, new Split(scan.file(STORAGE), range.first(), range.end()), STORAGE)) {
                for (Batch batch = reader.read(); batch != null; batch = reader.read()) {
                    for (int i = 0; i < batch.size(); i++) {
                        int row = i;
                        rows.add(Stream.of(batch.columns())
                                .map(column -> "|" + Schemas.show(column.type(), column.getBoxed(row)))
                                .collect(joining()));
                    }
                }
            }
        }
        return Stream.concat(
                        table.fields().stream().map(Field::name), rows.stream().sorted())
                .toList();
    }

    private static Map<String, DumpTable> tables(AttachedDump dump) {
        return Stream.concat(dump.relations().stream(), Stream.ofNullable(dump.largeObjects()))
                .filter(table -> !table.relation().isView())
                .collect(toMap(table -> table.name().toString(), table -> table));
    }

    private Map<String, List<String>> onServer(Schemas schemas) throws SQLException {
        Map<String, List<String>> tables = new HashMap<>();
        for (String row : server.rows(
                "SELECT c.oid, nspname || '.' || relname, c.oid::regclass FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE relkind IN ('r', 'p') AND nspname !~ '^(pg_|information)'")) {
            String[] table = row.split("\\|", -1);
            List<String> columns = server.rows(
                    "SELECT attname FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped AND attgenerated = '' AND attrelid = "
                            + table[0] + " ORDER BY attnum");
            List<String> rows = server.rows("SELECT ''"
                    + columns.stream()
                            .map(column -> ", " + schemas.text(column))
                            .collect(joining()) + " FROM " + table[2]);
            tables.put(
                    table[1],
                    Stream.concat(columns.stream(), rows.stream().sorted()).toList());
        }
        tables.put(
                OBJECTS,
                Stream.concat(
                                Stream.of("loid", "data"),
                                server
                                        .rows("SELECT '', oid, encode(lo_get(oid), 'hex') FROM pg_largeobject_metadata")
                                        .stream()
                                        .sorted())
                        .toList());
        return tables;
    }

    @ParameterizedTest
    @MethodSource("releases")
    void everyFormHasTheServersTablesAndNoCutGivesAShorterOne(Path release) throws Exception {
        Schemas schemas = new Schemas(DialectContract.SEED + release.toString().length());
        start(release, schemas.sql());
        Map<String, List<String>> expected = onServer(schemas);
        boolean isNewer =
                Integer.parseInt(server.rows("SHOW server_version_num").get(0)) >= 160_000;
        for (String form : Stream.concat(FORMS.stream(), isNewer ? NEWER_FORMS.stream() : Stream.of())
                .toList()) {
            Map<String, DumpTable> tables = tables(attach(dump(form)));
            assertThat(tables.keySet()).as(form).isEqualTo(expected.keySet());
            for (DumpTable table : tables.values()) {
                if (form.contains("via-partition-root") && table.relation().isPartition()) {
                    assertThatThrownBy(() -> read(table), form).hasMessageContaining("--load-via-partition-root");
                } else {
                    assertThat(read(table))
                            .as("%s: %s", form, table.name())
                            .isEqualTo(expected.get(table.name().toString()));
                }
                assertThat(table.doubts()).as("%s: %s", form, table.name()).isEmpty();
            }
        }
        for (String form : List.of(
                "pg_dump > $1",
                "pg_dump --inserts -Z1 > $1",
                "pg_dump -Fc -f $1",
                "pg_dump -Fc -Z0 --inserts | cat > $1",
                "pg_dump -Ft > $1")) {
            assertCutsAreErrors(dump(form), expected);
        }
        for (String form : List.of("pg_dump -Fd -f $1", "pg_dump -Fd -Z0 -f $1", "pg_dump -Fd -Z0 --inserts -f $1")) {
            assertDamagedFilesAreErrors(dump(form), expected);
        }
    }

    private void assertCutsAreErrors(Path file, Map<String, List<String>> expected) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int twentieths = 1; twentieths < 20; twentieths++) {
            Path cut =
                    Files.write(Path.of(file + "-" + twentieths), Arrays.copyOf(whole, whole.length / 20 * twentieths));
            try {
                assertThat(errorsIn(attach(cut), expected, cut.toString()))
                        .as("%s", cut)
                        .matches(errors -> errors > 0
                                || file.toFile().length() - cut.toFile().length() < 40_000 && whole[257] == 'u');
            } catch (ByteaException error) {
                assertThat(error).hasMessageContaining(cut.toString()).hasMessageFindingMatch("cut short|truncated");
            }
        }
    }

    private void assertDamagedFilesAreErrors(Path dump, Map<String, List<String>> expected) throws IOException {
        Path list = Sql.filesIn(dump).stream()
                .filter(file -> file.toString().endsWith(".toc"))
                .findFirst()
                .orElseThrow();
        List<String> objects = Files.readAllLines(list);
        Files.write(list, objects.subList(0, objects.size() - 1));
        assertThatThrownBy(() -> read(attach(dump).largeObjects())).hasMessageContaining(".toc");
        Files.write(list, objects);
        for (Path file : Sql.filesIn(dump).stream()
                .filter(file -> file.getFileName().toString().matches("\\d+\\.dat.*"))
                .sorted()
                .limit(6)
                .toList()) {
            byte[] whole = Files.readAllBytes(file);
            // Just after a line, where there is one.
            Files.write(
                    file,
                    Arrays.copyOf(whole, Math.min(whole.length / 3, new String(whole, ISO_8859_1).indexOf('\n') + 1)));
            assertThat(errorsIn(attach(dump), expected, file.getFileName().toString()))
                    .as("%s", file)
                    .isBetween(1, 3);
            Files.delete(file);
            assertThat(errorsIn(
                            attach(dump),
                            expected,
                            file.getFileName().toString().replace(".gz", "")))
                    .isBetween(1, 3);
            Files.write(file, whole);
        }
    }

    /** Each table is whole, or an error that names a table and the file. */
    private static int errorsIn(AttachedDump dump, Map<String, List<String>> expected, String file) throws IOException {
        int errors = 0;
        for (DumpTable table : tables(dump).values()) {
            try {
                assertThat(read(table)).isEqualTo(expected.get(table.name().toString()));
            } catch (ByteaException error) {
                assertThat(error).hasMessageContainingAll(file, "table \"");
                errors++;
            }
        }
        return errors;
    }

    @Test
    void aLargeTableIsSharedBetweenTasksInTheCatalogAndInTheSource() throws Exception {
        start(
                releases().findFirst().orElseThrow(),
                "CREATE TABLE big AS SELECT i, sha256(int4send(i)) AS b, i / 3.0 AS wide, repeat('x', i % 200) AS s FROM generate_series(1, 150000) AS i; CREATE TABLE other (b bytea)");
        String query = "SELECT count(*), count(DISTINCT b), sum(i) FROM ";
        List<String> expected = server.rows(query + "big");
        for (String form : List.of("pg_dump -f $1", "pg_dump -Ft -f $1", "pg_dump -Fd -Z0 -f $1")) {
            Path file = dump(form);
            assertThat(sql().rows("DETACH IF EXISTS big; ATTACH '" + file + "' AS big;" + query + "big.big"))
                    .as(form)
                    .isEqualTo(expected);
            Dataset<Row> source =
                    SPARK.read().format("bytea").option("table", "big").load(file.toString());
            assertThat(source.schema().simpleString()).isEqualTo("struct<i:int,b:binary,wide:string,s:string>");
            source.createOrReplaceTempView("t");
            assertThat(sql().rows(query + "t")).as(form).isEqualTo(expected);
            for (String table : List.of("big.big", "t")) {
                assertThat(sql().rows("SELECT DISTINCT spark_partition_id() FROM " + table))
                        .as(form + table)
                        .hasSizeGreaterThan(1);
            }
        }

        // Spark keeps a view's list of files, and leaves an empty one out of it.
        Path directory = folder.resolve("dump" + (dumps - 1));
        Processes.run(folder, "bash", "-c", "truncate -s 0 \"$0\"/[0-9]*.dat", directory.toString());
        assertThat(sql().table("i INT", directory, "table", "big").error(query.replace("DISTINCT b", "i") + "t"))
                .contains("cut short", ".dat");
        Processes.run(folder, "rm", "-r", directory.toString());
        Files.move(dump("pg_dump -Fd -t big -f $1"), directory);
        assertThat(sql().error("SELECT count(*) FROM t")).contains("has changed", "REFRESH TABLE");
    }
}
