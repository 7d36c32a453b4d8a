package io.bytea.benchmarks;

import static java.util.stream.Collectors.joining;

import io.bytea.cli.spark.SparkEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;

/** Reads and imports dumps on Spark. The arguments are a folder, and the port of a PostgreSQL whose programs are on the path. */
public final class Dumps {
    private static final int TABLES = 8;
    private static final int ROWS_A_TABLE = 500_000;
    private static final int HEAVY_ROUNDS = 3;
    private static final String COLUMNS = OrdersTable.COLUMNS.formatted("BYTEA");
    private static final String TOTALS = Loading.QUERY.formatted("digest", "x'80'", "");

    private final Path folder;
    private final String port;
    private final SparkSession spark;
    private final Race race;
    private int names;

    private Dumps(Path folder, String port, SparkEngine engine) {
        this.folder = folder;
        this.port = port;
        spark = engine.session();
        race = new Race(engine);
    }

    public static void main(String[] arguments) throws Exception {
        try (SparkEngine engine = new SparkEngine()) {
            Dumps dumps = new Dumps(Files.createDirectories(Path.of(arguments[0])), arguments[1], engine);
            dumps.makeOrders();
            Race.printHeading();
            dumps.plainTable();
            dumps.directoryToParquet();
            dumps.manyTables();
            dumps.largeDump();
        }
    }

    private void shell(String command) throws IOException, InterruptedException {
        ProcessBuilder process = new ProcessBuilder("bash", "-ec", command)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        process.environment().putAll(Map.of("PGHOST", "127.0.0.1", "PGPORT", port, "PGUSER", "postgres"));
        if (process.start().waitFor() != 0) {
            throw new IllegalStateException("failed: " + command);
        }
    }

    private void makeOrders() throws Exception {
        OrdersTable orders = new OrdersTable();
        for (int i = 0; i < TABLES; i++) {
            orders.write(folder.resolve("a.csv"), ROWS_A_TABLE);
            shell("psql -c 'CREATE TABLE t%d (%s, PRIMARY KEY (id))'  -c '\\copy t%1$d FROM a.csv CSV'"
                    .formatted(i, COLUMNS.replace("STRING", "text")));
        }
    }

    /** Each use attaches the dump anew, so that indexing is timed too. */
    private String attached(String dump, String sql) throws Exception {
        String name = "d" + names++;
        race.run("ATTACH '" + folder.resolve(dump) + "' AS " + name);
        try {
            return race.run(sql.replace("DUMP", name));
        } finally {
            race.run("DETACH " + name);
        }
    }

    private void plainTable() throws Exception {
        String union = IntStream.range(0, TABLES).mapToObj(i -> "TABLE t" + i).collect(joining(" UNION ALL "));
        shell("psql -c 'CREATE TABLE orders AS " + union
                + "'; pg_dump -t orders -f plain.sql; psql -c '\\copy orders TO orders.copy' -c 'DROP TABLE orders'");
        race.run("CREATE TEMPORARY VIEW copied (" + COLUMNS + ") USING bytea OPTIONS (path '" + folder
                + "/orders.copy', type 'postgres')");
        Race.compare(
                "A table of a plain dump",
                List.of(() -> attached("plain.sql", TOTALS + "DUMP.public.orders"), () -> race.run(TOTALS + "copied")),
                "its `COPY` file",
                Race.ROUNDS);
        shell("rm plain.sql orders.copy");
    }

    private void directoryToParquet() throws Exception {
        shell("pg_dump -Fd -j2 -f shop");
        Callable<String> ours = () -> {
            shell("rm -rf ours");
            attached("shop", "COPY FROM DATABASE DUMP TO '" + folder + "/ours'");
            return "";
        };
        Race.compare(
                "Eight tables of `-Fd` into Parquet",
                List.of(ours, this::restoreAndRead),
                "`pg_restore -j2` and JDBC",
                HEAVY_ROUNDS);
        List<String> totals = new ArrayList<>();
        for (String side : List.of("ours", "theirs")) {
            spark.read().parquet(folder + "/" + side + "/public/*").createOrReplaceTempView("written");
            totals.add(race.run(TOTALS + "written"));
        }
        if (!totals.get(0).equals(totals.get(1))) {
            throw new IllegalStateException("the two ways wrote other rows: " + totals);
        }
    }

    /** Two tables are read at a time, one on each core. */
    private String restoreAndRead() throws Exception {
        shell(
                "rm -rf theirs; psql -c 'DROP DATABASE IF EXISTS restored' -c 'CREATE DATABASE restored' 2>/dev/null; pg_restore -j2 -d restored shop");
        IntStream.range(0, TABLES)
                .parallel()
                .forEach(i -> spark.read()
                        .format("jdbc")
                        .option("url", "jdbc:postgresql://127.0.0.1:" + port + "/restored?user=postgres")
                        .option("dbtable", "t" + i)
                        .option("fetchsize", 10_000)
                        .load()
                        .write()
                        .parquet(folder + "/theirs/public/t" + i));
        return "";
    }

    private void manyTables() throws Exception {
        for (int count : List.of(300, 3000)) {
            Files.writeString(
                    folder.resolve("many.sql"),
                    IntStream.range(0, count)
                            .mapToObj(i ->
                                    "CREATE TABLE t%d (id int PRIMARY KEY, b bytea, s text, at timestamptz); INSERT INTO t%1$d VALUES (1, 'a');\n"
                                            .formatted(i))
                            .collect(joining()));
            shell(
                    "createdb many; psql -f many.sql many; pg_dump -f %d.sql many; pg_dump -Fc -f %1$d.dump many; dropdb many"
                            .formatted(count));
        }
        for (String form : List.of("sql", "dump")) {
            String query = "SELECT count(*) FROM DUMP.public.t7";
            Race.compare(
                    "Attach 3,000 tables, " + (form.equals("sql") ? "plain" : "custom") + ", and read one",
                    List.of(() -> attached("3000." + form, query), () -> attached("300." + form, query)),
                    "300 tables",
                    Race.ROUNDS);
        }
    }

    /** The small table comes after the large one. */
    private void largeDump() throws Exception {
        shell(
                "createdb large; psql large -c 'CREATE TABLE a AS SELECT i, (SELECT string_agg(sha512(int4send(i * 16 + n)), $$$$) FROM generate_series(0, 15) n) AS b FROM generate_series(1, 1050000) i' -c 'CREATE TABLE z AS SELECT * FROM a LIMIT 1000'");
        String query = "SELECT count(DISTINCT b) FROM DUMP.public.z";
        for (String format : List.of("c", "d")) {
            shell("rm -rf large small; pg_dump -Z0 -F%s -f large large; pg_dump -Z0 -F%1$s -t z -f small large"
                    .formatted(format));
            Race.compare(
                    "A small table of a 2 GiB `-F" + format + "` dump",
                    List.of(() -> attached("large", query), () -> attached("small", query)),
                    "a dump of it alone",
                    Race.ROUNDS);
        }
        long start = System.nanoTime();
        attached("large", "COPY FROM DATABASE DUMP TO '" + folder + "/large-parquet'");
        System.out.printf(
                "| That directory dump into Parquet, once |  | %d |  |  |  |%n",
                (System.nanoTime() - start) / 1_000_000);
    }
}
