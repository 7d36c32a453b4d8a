package io.bytea.benchmarks;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import java.nio.file.Path;

/** Whole queries on Flink with a parallelism of one, over the files that {@link SparkQueries} left in a folder. */
public final class FlinkQueries {
    private static final String TABLE =
            "CREATE TABLE %s (%s) WITH ('connector' = 'filesystem', 'format' = '%s', 'path' = '%s')";

    private FlinkQueries() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        try (FlinkEngine engine = new FlinkEngine(new LocalCluster(), false)) {
            Race race = new Race(engine);
            race.run("SET 'table.exec.resource.default-parallelism' = '1'");
            race.run(TABLE.formatted("hexes", "h STRING", "parquet", folder.resolve("large")));
            race.run(TABLE.formatted("loaded", "b BYTES", "parquet", folder.resolve("small")));
            race.checkSame("decode(h, 'hex')", "UNHEX(h)", "hexes");
            String count = "SELECT count(*) FROM hexes WHERE %s > x'80'";
            race.compare(
                    "Flink: hex decode, 4 KiB",
                    "SELECT count(h) FROM hexes",
                    count.formatted("decode(h, 'hex')"),
                    "`UNHEX`",
                    count.formatted("UNHEX(h)"));
            String joined = "SELECT sum(length(%s)) FROM loaded";
            race.compareIn(joined, "Flink: `b \\|\\| '\\x00'`, 32 B", "b", "b || '\\x00'", "bytea_concat(b, x'00')");
        }
    }
}
