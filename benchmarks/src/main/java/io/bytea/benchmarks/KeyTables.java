package io.bytea.benchmarks;

import io.bytea.cli.Engine;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.cli.spark.SparkEngine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An engine on every core, and the folder of the tables that the benchmarks of keys read. Spark runs first, and writes them. */
record KeyTables(Race race, boolean spark, Path root, long rows, List<String> chosen) implements AutoCloseable {
    static final String SORT =
            "SELECT sum(r * (v %% 100)) FROM (SELECT v, row_number() OVER (ORDER BY %s) AS r FROM %s) s";

    /** The arguments are a folder, the engine, the number of rows and, if not all, the names of the work to do. */
    static KeyTables open(String[] arguments) throws Exception {
        boolean spark = arguments[1].equals("spark");
        Engine engine = spark ? new SparkEngine() : new FlinkEngine(new LocalCluster(), false);
        Race race = new Race(engine);
        if (spark) {
            race.run("SET spark.sql.autoBroadcastJoinThreshold = -1");
        } else {
            race.run("SET 'parallelism.default' = '" + Runtime.getRuntime().availableProcessors() + "'");
            race.run("SET 'table.optimizer.join.broadcast-threshold' = '-1'");
        }
        List<String> chosen = List.of(arguments).subList(3, arguments.length);
        return new KeyTables(race, spark, Path.of(arguments[0]), Long.parseLong(arguments[2]), chosen);
    }

    boolean wants(String work) {
        return chosen.isEmpty() || chosen.contains(work);
    }

    String engineName() {
        return spark ? "Spark" : "Flink";
    }

    /** Does nothing if the folder is there. */
    void write(String folder, String format, String query) throws Exception {
        if (!Files.exists(root.resolve(folder))) {
            race.run("INSERT OVERWRITE DIRECTORY '%s' USING %s %s".formatted(root.resolve(folder), format, query));
        }
    }

    /** Returns the name of a new table on the folder. */
    String declare(String folder, String format, String columns) throws Exception {
        String name = folder + "_" + format;
        race.run(declaration(spark, name, columns, format, root.resolve(folder)));
        return name;
    }

    static String declaration(boolean spark, String name, String columns, String format, Path path) {
        String table = spark
                ? "CREATE OR REPLACE TEMPORARY VIEW %s (%s) USING %s OPTIONS (path '%s')"
                : "CREATE TABLE IF NOT EXISTS %s (%s) WITH ('connector' = 'filesystem', 'format' = '%s', 'path' = '%s')";
        return table.formatted(name, columns, format, path);
    }

    String inDuckDb(String folder) {
        return "read_parquet('%s/*.parquet')".formatted(root.resolve(folder));
    }

    @Override
    public void close() {
        race.engine().close();
    }
}
