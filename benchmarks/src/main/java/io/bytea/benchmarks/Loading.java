package io.bytea.benchmarks;

import io.bytea.cli.Engine;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.cli.spark.SparkEngine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * Loads {@link OrdersTable} in each format, with default options and every core, beside the engine's own reader. The
 * arguments are a folder, the engine and, if not all, the inputs' folders. Spark runs first, and makes the files.
 */
public final class Loading {
    static final String QUERY =
            "SELECT sum(id), count(CASE WHEN %s > %s THEN 1 END), sum(char_length(note)), sum(total), max(placed) FROM %s";
    private static final String UNHEX = "unhex(substr(digest, 3))";
    private static final List<Input> INPUTS = List.of(
            new Input("csv", "csv", "One CSV, 4,000,000 rows"),
            new Input("gzip", "csv", "Two gzipped CSVs, 2,000,000"),
            new Input("json", "json", "JSON Lines, 2,000,000"),
            new Input("parquet_snappy", "parquet", "Parquet with snappy, 6,000,000"),
            new Input("parquet_zstd", "parquet", "Parquet with zstd, 6,000,000"),
            new Input("orc_zlib", "orc", "ORC with zlib, 6,000,000"),
            new Input("orc_zstd", "orc", "ORC with zstd, 6,000,000"),
            new Input("small", "csv", "1,500 CSVs of 200 rows"));

    /** @param folder for Parquet and ORC, ends in the codec's name */
    private record Input(String folder, String format, String title) {}

    private Loading() {}

    public static void main(String[] arguments) throws Exception {
        Path root = Path.of(arguments[0]);
        boolean spark = arguments[1].equals("spark");
        List<String> chosen = List.of(arguments).subList(2, arguments.length);
        try (Engine engine = spark ? new SparkEngine() : new FlinkEngine(new LocalCluster(), false)) {
            Race race = new Race(engine);
            if (spark) {
                System.out.println(
                        "| engine | input | bytea, ms | the engine's, ms | times as fast | DuckDB, ms |\n| --- | --- | --- | --- | --- | --- |");
            } else {
                race.run("SET 'parallelism.default' = '" + Runtime.getRuntime().availableProcessors() + "'");
            }
            for (Input input : INPUTS) {
                // The ORC library in Flink is older than zstd.
                boolean hasRival = spark || !input.folder().equals("orc_zstd");
                if (hasRival && (chosen.isEmpty() || chosen.contains(input.folder()))) {
                    Path folder = root.resolve(input.folder());
                    if (!Files.exists(folder)) {
                        write(race, input, folder);
                    }
                    compare(race, spark, input, folder);
                }
            }
        }
        // Flink's file source can leave threads behind.
        System.exit(0);
    }

    private static void write(Race spark, Input input, Path folder) throws Exception {
        OrdersTable table = new OrdersTable();
        switch (input.folder()) {
            case "csv" -> table.write(folder.resolve("a.csv"), 4_000_000);
            case "json" -> table.write(folder.resolve("a.jsonl"), 2_000_000);
            case "gzip" -> {
                table.write(folder.resolve("a.csv.gz"), 1_000_000);
                table.write(folder.resolve("b.csv.gz"), 1_000_000);
            }
            case "small" -> {
                for (int i = 0; i < 1500; i++) {
                    table.write(folder.resolve(i + ".csv"), 200);
                }
            }
            default -> {
                Path text = folder.resolveSibling("rows.csv");
                if (!Files.exists(text)) {
                    table.write(text, 6_000_000);
                }
                spark.run("CREATE OR REPLACE TEMPORARY VIEW text (%s) USING bytea OPTIONS (path '%s')"
                        .formatted(OrdersTable.COLUMNS.formatted("STRING"), text));
                spark.run("INSERT OVERWRITE DIRECTORY '%s' USING %s OPTIONS (compression '%s') SELECT * FROM text"
                        .formatted(folder, input.format(), input.folder().replaceFirst(".*_", "")));
            }
        }
    }

    private static void compare(Race race, boolean spark, Input input, Path folder) throws Exception {
        String table = spark
                ? "CREATE TEMPORARY VIEW %s (%s) USING %s OPTIONS (path '%s')"
                : "CREATE TABLE %s (%s) WITH ('connector' = 'filesystem', 'format' = '%s', 'path' = '%s')";
        String ours = "ours_" + input.folder();
        String theirs = "theirs_" + input.folder();
        race.run(table.formatted(ours, OrdersTable.COLUMNS.formatted("BYTEA"), "bytea", folder));
        race.run(table.formatted(theirs, OrdersTable.COLUMNS.formatted("STRING"), input.format(), folder));
        List<Callable<String>> runners = new ArrayList<>(List.of(
                () -> race.run(QUERY.formatted("digest", "x'80'", ours)),
                () -> race.run(QUERY.formatted(UNHEX, "x'80'", theirs))));
        if (spark && input.folder().equals("csv")) {
            runners.add(() -> duckDb(folder.resolve("a.csv")));
        }
        double[] millis = Race.medians(input.title(), runners, runners.size(), Race.ROUNDS);
        System.out.printf("| %s | %s | %.0f | %.0f |", spark ? "Spark" : "Flink", input.title(), millis[0], millis[1]);
        System.out.printf(" %.2f | %s |%n", millis[1] / millis[0], millis.length > 2 ? Math.round(millis[2]) : "");
    }

    private static String duckDb(Path file) throws SQLException {
        String columns =
                OrdersTable.COLUMNS.formatted("STRING").replaceAll("(\\w+) ([A-Z]+(\\(.*?\\))?)", "'$1': '$2'");
        String source = "read_csv('%s', header = false, columns = {%s})".formatted(file, columns);
        return Race.duckDb(QUERY.formatted(UNHEX, "unhex('80')", source));
    }
}
