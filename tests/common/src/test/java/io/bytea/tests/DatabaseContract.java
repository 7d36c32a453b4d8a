package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A dump as a catalog, and its import. The dumps' own forms are tested without an engine. */
public interface DatabaseContract extends Contract {
    Path SHOP = Processes.ROOT.resolve("examples/data/shop.dump");

    String ODD = """
        CREATE TABLE odd.parent (id int, at timestamptz, "A" numeric, a bytea[], day date);
        CREATE TABLE odd."../Child `x`" (twice bigint GENERATED ALWAYS AS ((id * 2)) STORED, half int GENERATED ALWAYS AS ((id / 2)) STORED) INHERITS (odd.parent);
        CREATE TABLE odd.bad (day date);
        INSERT INTO odd.parent VALUES (1, '2024-01-02 03:04:05.678901+00', 1.5, '{"\\\\xff",NULL}', '0044-03-15');
        INSERT INTO odd."../Child `x`" (id) VALUES (2);
        INSERT INTO odd.bad VALUES ('2024-01-02'), ('infinity');
        """;

    private static String attach(String name, Path dump, String options) {
        return "DETACH IF EXISTS %s; ATTACH '%s' AS %1$s %s;".formatted(name, dump, options);
    }

    /** Spark lists its temporary views too. */
    private List<String> tablesIn(String schema) {
        return sql().rows("SHOW TABLES IN " + schema).stream()
                .filter(row -> !row.endsWith("|true"))
                .toList();
    }

    private String home() {
        return sql().isSpark() ? "spark_catalog" : "default_catalog";
    }

    @Test
    default void aDumpIsACatalogThatIsOnlyRead() {
        sql().rows(attach("d", SHOP, "") + "ATTACH IF NOT EXISTS 'none' AS d");
        assertThat(
                        sql().rows(
                                        "SELECT o.id, o.total, o.placed, l.data FROM d.app.orders o LEFT JOIN d.pg_catalog.large_objects l ON l.loid = o.invoice WHERE digest = '\\xdead'"))
                .containsExactlyInAnyOrder(
                        "1|12.50|2025-11-03|\\x255044462d312e3720696e766f696365", "3|30.00|2026-01-02|NULL");
        assertThat(sql().row("SELECT count(*) FROM d.information_schema.tables WHERE table_type = 'BASE TABLE'"))
                .isEqualTo("4");
        assertThat(sql().rows("SHOW TABLES IN d.app")).hasSize(4);
        assertThat(sql().rows("DESCRIBE d.APP.Customers").toString().toLowerCase(Locale.ROOT))
                .containsPattern("api_key\\|(binary|bytes)")
                .doesNotContain("key_prefix");
        assertThat(sql().error("SELECT * FROM d.app.open_orders")).contains("it is a view");
        assertThat(sql().error("DROP TABLE d.app.orders")).contains("only read");
        assertThat(sql().error("COPY FROM DATABASE d TO d")).contains("only read");
        assertThat(sql().error("ATTACH 'other' AS d")).contains("exists already");
        assertThat(sql().error("DETACH " + home())).contains("no dump is attached");
        String use = sql().isSpark() ? "USE " : "USE CATALOG ";
        assertThat(sql().error(use + "d; DETACH d")).contains("is the current one");
        sql().rows(use + home() + "; DETACH d");
        assertThat(sql().error("COPY FROM DATABASE d")).contains("no dump is attached as \"d\"");
        assertThat(sql().error("ATTACH 'none.dump' AS d")).contains("none.dump: no such file");
        assertThat(sql().error("ATTACH 'none.dump' AS `a.b`")).contains("hold a dot");
        sql().rows(attach("d", SHOP, "('type.app.orders.total' 'string')"));
        assertThat(sql().rows("DESCRIBE d.app.orders").toString()).containsIgnoringCase("total|string");
        sql().rows("DETACH d");
    }

    @Test
    default void theCatalogNeedsNoStatementOfOurs() {
        sql().rows(
                        sql().isSpark()
                                ? "SET spark.sql.catalog.own = io.bytea.spark.DumpCatalog; SET spark.sql.catalog.own.path = "
                                        + SHOP
                                : "CREATE CATALOG own WITH ('type' = 'bytea-dump', 'path' = '" + SHOP + "')");
        assertThat(sql().rows("SHOW TABLES IN own.pg_catalog"))
                .singleElement()
                .asString()
                .contains("large_objects");
        sql().rows("DETACH own");
    }

    @Test
    default void anImportStoresEachRowOnceAndCanBeRunAgain(@TempDir Path folder) throws IOException {
        Path dump = Files.writeString(folder.resolve("odd.sql"), ODD);
        String child = sql().isSpark() ? "___child__x_" : "_._Child ``x``";
        assertThat(sql().error(attach("odd_dump", dump, "") + "COPY FROM DATABASE odd_dump"))
                .containsSubsequence("1 of 3 tables", "odd.bad: ", "line 6", "option infinity");
        assertThat(tablesIn("odd")).hasSize(2);

        List<String> report = sql().rows("DETACH odd_dump;"
                + attach("again", Files.copy(dump, folder.resolve("copy")), "(infinity 'null')")
                + "COPY FROM DATABASE again TO " + home());
        assertThat(report)
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith("odd.parent|1|skipped")
                                .contains("own rows only", "column A: stored as A_2", "decimal(38,18)"),
                        row -> assertThat(row)
                                .startsWith("odd.../Child `x`|1|skipped")
                                .contains(
                                        "stored as odd._",
                                        "column twice: computed as (id * 2)",
                                        "column half: left out"),
                        row -> assertThat(row).isEqualTo("odd.bad|2|column day: any infinity is read as NULL"));
        assertThat(sql().rows(
                                "SELECT id, CAST(`A_2` AS DECIMAL(2, 1)), a, `day`, `at` = (SELECT max(`at`) FROM again.odd.parent) FROM odd.parent UNION ALL SELECT CAST(twice AS INT), NULL, a, `day`, TRUE FROM odd.`%s`"
                                        .formatted(child)
                                        .replace("NULL", "0.0")))
                .containsExactlyInAnyOrder("1|1.5|[\\xff, NULL]|0044-03-15|true", "4|0.0|NULL|NULL|true");

        Files.writeString(folder.resolve("copy"), ODD.replace("(2)", "(33)"));
        sql().rows("DROP TABLE odd.bad; CREATE TABLE odd.bad (x INT)");
        assertThat(sql().error("COPY FROM DATABASE again"))
                .containsSubsequence("2 of 3 tables", "rows of another dump", "odd.bad", "no import made it");
        Files.delete(folder.resolve("copy"));
        sql().rows("DETACH again; DROP TABLE odd.bad; DROP TABLE odd.parent; DROP TABLE odd.`%s`; DROP DATABASE odd"
                .formatted(child));
    }

    /** The expressions are as PostgreSQL prints them, and so are the values. */
    @Test
    default void aGeneratedColumnHasPostgresValuesOrIsLeftOut(@TempDir Path folder) throws Exception {
        String stored = "i integer, p numeric(6,2), s varchar(9), b bytea, f float8, w numeric";
        List<String> computed = List.of(
                "bigint: i * 2 - 1",
                "numeric(12,1): p * i",
                "text: lower(s) || ' \\ ' || i",
                "bytea: sha256(b || '\\x00')",
                "text: encode(b, 'hex')",
                "integer: length(s) + length(b)",
                "boolean: i >= 0 AND b IS NOT NULL",
                "text: CASE WHEN i < 0 THEN md5(b) ELSE 'x' END",
                "float8: f * 2.5",
                "text: substr(coalesce(s, 'none'), 2, 2)");
        List<String> leftOut = List.of(
                "integer: i / 2 * 2",
                "integer: p",
                "text: p::text",
                "numeric: w * w",
                "numeric: p * p * p * p",
                "boolean: s < 'b'",
                "text: substr(s, i)",
                "text: initcap(s)",
                "numeric(9,2): f",
                "uuid: md5(b)::uuid");
        List<String> all = Stream.concat(computed.stream(), leftOut.stream()).toList();
        Postgres postgres = Postgres.shared();
        postgres.execute("DROP TABLE IF EXISTS made; CREATE TABLE made (" + stored
                + IntStream.range(0, all.size())
                        .mapToObj(i ->
                                ", g" + i + " " + all.get(i).replaceFirst(": ", " GENERATED ALWAYS AS (") + ") STORED")
                        .collect(joining())
                + ")");
        String rows =
                "INSERT INTO made (i, p, s, b, f, w) VALUES (-3, 1.55, 'Ab😀d', '\\xff80', 0.1, 1), (7, -0.05, NULL, NULL, -1.5, 2);";
        postgres.execute(rows);
        String definitions = String.join(
                "",
                postgres.rows(
                        "SELECT ', ' || attname || ' ' || format_type(atttypid, atttypmod) || ' GENERATED ALWAYS AS (' || pg_get_expr(adbin, adrelid) || ') STORED' FROM pg_attrdef JOIN pg_attribute ON attrelid = adrelid AND attnum = adnum WHERE adrelid = 'made'::regclass ORDER BY attnum"));
        Path dump = Files.writeString(
                folder.resolve("a.sql"),
                "SET search_path = gen; CREATE TABLE made (" + stored + definitions + ");" + rows);
        String report = sql().row(attach("d", dump, "") + "COPY FROM DATABASE d");
        IntStream.range(0, all.size())
                .forEach(i -> assertThat(report)
                        .as(all.get(i))
                        .contains("column g" + i + (i < computed.size() ? ": computed as" : ": left out")));
        String query =
                IntStream.range(0, computed.size()).mapToObj(i -> "g" + i).collect(joining(", ", "SELECT ", " FROM "));
        assertThat(sql().rows(query + "gen.made")).containsExactlyInAnyOrderElementsOf(postgres.rows(query + "made"));
        sql().rows("DETACH d; DROP TABLE gen.made; DROP DATABASE gen");
    }

    @Tag("command")
    @Test
    default void aKilledImportHasShownProgressAndGoesOnWhereItStopped(@TempDir Path folder) throws Exception {
        String rows = IntStream.range(0, 20_000).mapToObj(i -> i + "\n").collect(joining());
        Path dump = Files.writeString(
                folder.resolve("a.sql"),
                "CREATE TABLE no_data (a int); COPY untyped (a) FROM stdin;\n\\.\n"
                        + IntStream.range(0, 16)
                                .mapToObj(i ->
                                        "CREATE TABLE t%d (a int);\nCOPY t%1$d FROM stdin;\n%s\\.\n".formatted(i, rows))
                                .collect(joining()));
        Path errors = folder.resolve("errors");
        Path tables = folder.resolve("out/public");
        String copy = attach("d", dump, "") + "COPY FROM DATABASE d TO '" + tables.getParent() + "'";
        ProcessBuilder command = new ProcessBuilder(
                Processes.ROOT.resolve("bytea").toString(),
                "--engine",
                sql().isSpark() ? "spark" : "flink",
                "-e",
                attach("d", dump, "") + "SELECT * FROM d.public.no_data, d.public.untyped;" + copy);
        command.environment().merge("BYTEA_JAVA_OPTS", " -Dbytea.progress=true", String::concat);
        Process process = command.redirectError(errors.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Processes.await(
                "a table",
                () -> Pattern.compile(" [1-9]\\d? of 18 tables")
                                .matcher(Files.readString(errors))
                                .find()
                        || !process.isAlive());
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.waitFor();
        assertThat(Files.readString(errors)).contains("has no data for it", "has no types for \"a\"", "of 18 tables");

        assertThat(sql().rows(copy))
                .hasSize(18)
                .anyMatch(row -> row.contains("skipped"))
                .anyMatch(row -> !row.contains("skipped"));
        assertThat(sql().table(
                                "a INT",
                                tables,
                                Stream.of("path-regex", ".*/t[0-9]+/.*", "recursiveFileLookup", "true")
                                        .limit(sql().isSpark() ? 4 : 2)
                                        .toArray(String[]::new))
                        .row("SELECT count(*), count(DISTINCT a) FROM t"))
                .isEqualTo(16 * 20_000 + "|20000");
        assertThat(tables).isDirectoryNotContaining("glob:**/.*");
        sql().rows("DETACH d");
    }

    @Test
    default void whatAKilledImportLeftIsRemoved() {
        sql().rows(attach("d", SHOP, "")
                + "CREATE DATABASE app; CREATE TABLE app.customers_bytea_loading_0123abcd (x INT)");
        assertThat(sql().row("COPY FROM DATABASE d (tables 'cust*')")).startsWith("app.customers|2|");
        assertThat(tablesIn("app")).hasSize(1);
        sql().rows("DETACH d; DROP TABLE app.customers; DROP DATABASE app");
    }

    @Test
    default void aFolderGetsParquet(@TempDir Path folder) throws IOException {
        assumeParquetIsWritten();
        Path leftover = Files.createDirectories(folder.resolve("app/.orders.bytea-killed"));
        String copy = "COPY FROM DATABASE d TO '" + folder + "/' ";
        assertThat(sql().rows(attach("d", SHOP, "") + copy + "(schemas 'app', exclude 'customers, app.*_2026')"))
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith("app.orders|2|has the rows of its partitions, except \"app.orders_2026\""),
                        row -> assertThat(row).isEqualTo("app.open_orders|NULL|left out: it is a view"));
        assertThat(leftover).doesNotExist();
        assertThat(Sql.filesIn(folder))
                .isNotEmpty()
                .allMatch(file -> file.toString().endsWith(".parquet"));
        assertThat(sql().table("digest BYTEA, placed DATE", folder.resolve("app/orders"))
                        .rows("SELECT * FROM t"))
                .containsExactlyInAnyOrder("\\xdead|2025-11-03", "\\xbeef|2025-12-30");
        assertThat(sql().error(copy + "(tables 'orders')")).contains("rows of another dump");

        String zoned = sql().row(attach("z", Files.writeString(folder.resolve("z"), ODD), "")
                + "COPY FROM DATABASE z TO '" + folder + "' (tables 'parent')");
        assertThat(zoned.contains("column at: stored as the time in UTC")).isEqualTo(!sql().isSpark());
        sql().rows("DETACH z");

        assertThat(sql().error(copy + "(tables 'order')")).contains("\"order\" matches nothing", "app.orders");
        assertThat(sql().error(copy + "(using 'iceberg')")).contains("a folder gets Parquet");
        assertThat(sql().error("COPY FROM DATABASE d TO '" + SHOP + "'")).contains("is no folder");
        assertThat(sql().error("COPY FROM DATABASE d TO lake")).contains("no catalog \"lake\"");
        assertThat(sql().error("COPY FROM DATABASE d (using 'csv')")).contains("a table format with types");
        sql().rows("DETACH d");
    }

    @Test
    default void aFolderThatAnEarlierReleaseImportedIsKnown() {
        Path stored = LoadingContract.FIXTURES.resolve("imported");
        assertThat(sql().row(attach("d", stored.resolve("shop.dump"), "") + "COPY FROM DATABASE d TO '" + stored
                        + "' (tables 'customers')"))
                .startsWith("app.customers|2|skipped");
        sql().rows("DETACH d");
    }

    @Test
    default void aCopyPicksItsTableOfADump() {
        sql().rows("DROP TABLE IF EXISTS orders; CREATE TABLE orders (id BIGINT, digest BYTEA)");
        assertThat(sql().row("COPY orders FROM '" + SHOP + "'")).isEqualTo("3|0");
        assertThat(sql().row("COPY orders FROM '" + SHOP + "' (TABLE app.orders_2026, DATABASE shop, INFINITY clamp)"))
                .isEqualTo("1|0");
        sql().rows("DROP TABLE orders");
    }
}
