package io.bytea.benchmarks;

import io.bytea.cli.Engine;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.cli.spark.SparkEngine;
import java.nio.file.Path;

/** Writes {@link OrdersTable} beside the engine's own CSV writer, loads it with COPY, and reads it back from a binary COPY file. The arguments are a folder and the engine. */
public final class Exchange {
    private static final int ROWS_A_FILE = 1_000_000;
    private static final String COLUMNS = OrdersTable.COLUMNS.formatted("BYTEA");
    private static final String TOTALS = Loading.QUERY.formatted("digest", "x'80'", "");

    private Exchange() {}

    public static void main(String[] arguments) throws Exception {
        boolean spark = arguments[1].equals("spark");
        Path folder = Path.of(arguments[0], arguments[1]);
        String name = spark ? "Spark" : "Flink";
        OrdersTable orders = new OrdersTable();
        orders.write(folder.resolve("orders/a.csv"), ROWS_A_FILE);
        orders.write(folder.resolve("orders/b.csv"), ROWS_A_FILE);
        try (Engine engine = spark ? new SparkEngine() : new FlinkEngine(new LocalCluster(), false)) {
            Race race = new Race(engine);
            if (spark) {
                Race.printHeading();
            } else {
                race.run("SET 'parallelism.default' = '" + Runtime.getRuntime().availableProcessors() + "'");
            }
            String ours = spark
                    ? "CREATE TABLE %s (%s) USING bytea OPTIONS (path '%s/%1$s', type '%s')"
                    : "CREATE TABLE %s (%s) WITH ('connector' = 'filesystem', 'path' = '%s/%1$s', 'format' = 'bytea', 'bytea.type' = '%s')";
            String theirs = spark
                    ? "CREATE TABLE %s (%s) USING csv OPTIONS (path '%s/%1$s')"
                    : "CREATE TABLE %s (%s) WITH ('connector' = 'filesystem', 'path' = '%s/%1$s', 'format' = 'csv')";
            race.run(ours.formatted("orders", COLUMNS, folder, "csv"));
            race.run(ours.formatted("ours", COLUMNS, folder, "csv"));
            race.run(ours.formatted("copied", COLUMNS, folder, "postgres-binary"));
            race.run(theirs.formatted("theirs", OrdersTable.COLUMNS.formatted("STRING"), folder));
            race.compare(
                    name + ": write CSV",
                    TOTALS + "orders",
                    "INSERT OVERWRITE ours SELECT * FROM orders",
                    "its CSV writer and `::text`",
                    "INSERT OVERWRITE theirs SELECT id, digest::text, note, total, placed FROM orders");
            race.run("CREATE TABLE loaded (" + COLUMNS + ")");
            String copy = "COPY loaded FROM '" + folder + "/orders' (FORMAT csv)";
            race.compare(name + ": `COPY`", "", copy, "`INSERT … SELECT` from bytea's source", () -> {
                race.run("INSERT INTO loaded SELECT * FROM orders");
                return 2 * ROWS_A_FILE + "|0";
            });
            race.run("INSERT OVERWRITE copied SELECT * FROM orders");
            String work = name + ": read `postgres-binary`";
            race.compare(work, "", TOTALS + "copied", "the CSV that bytea wrote", TOTALS + "ours");
        }
    }
}
