package io.bytea.benchmarks;

import static java.util.Objects.requireNonNull;

import io.bytea.cli.Engine;
import io.bytea.cli.Failures;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.cli.spark.SparkEngine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Loads files of 2 GiB, and of a tenth of that, in whatever heap this JVM has. The argument is a scratch folder. */
public final class Scale {
    private static final int VALUE_SIZE = 1024;
    private static final long SIZE = 2L << 30;

    private Scale() {}

    public static void main(String[] arguments) throws Exception {
        Path file = Path.of(arguments[0], "scale");
        boolean spark = arguments[1].equals("spark");
        System.setProperty("spark.master", "local[1]");
        try (Engine engine = spark ? new SparkEngine() : new FlinkEngine(new LocalCluster(), false)) {
            Race race = new Race(engine);
            String table = spark
                    ? "CREATE TABLE %s (id BIGINT, b BYTEA) USING bytea OPTIONS (path '%s', type '%s', 'max-record-size' '64 MiB')"
                    : "CREATE TABLE %s (id BIGINT, b BYTEA) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s', 'bytea.type' = '%s', 'bytea.max-record-size' = '64 MiB')";
            for (String type : List.of("csv", "native")) {
                long rows = SIZE / (type.equals("csv") ? 2 * VALUE_SIZE : VALUE_SIZE);
                double[] seconds = new double[2];
                for (int i = 0; i < 2; i++) {
                    long count = i == 0 ? rows : rows / 10;
                    Path input = type.equals("csv")
                            ? SampleFiles.csv(file, "", count, VALUE_SIZE)
                            : SampleFiles.verticaNative(file, count, VALUE_SIZE);
                    race.run(table.formatted("t_" + type + i, input, type));
                    seconds[i] = Math.min(time(race, "t_" + type + i, count), time(race, "t_" + type + i, count));
                }
                System.out.printf(
                        "| %s | %s | %.2f | %.2f | %.1f |%n",
                        arguments[1], type, seconds[1], seconds[0], seconds[0] / seconds[1]);
            }
            System.out.printf(
                    "| %s | a dump, written as `postgres` | | %.2f | |%n", arguments[1], copyDump(race, table, file));
            race.run(table.formatted(
                    "unclosed", SampleFiles.csv(file, "0,\"", SIZE / VALUE_SIZE / 2, VALUE_SIZE), "csv"));
            System.out.println("| " + arguments[1] + " | unclosed quote | | " + refusal(race) + " | |");
        }
    }

    private static double copyDump(Race race, String table, Path file) throws Exception {
        long rows = SIZE / VALUE_SIZE / 2;
        Path copy = Files.createTempDirectory(requireNonNull(file.getParent()), "copy");
        race.run(table.formatted("dumped", SampleFiles.dump(file, rows, VALUE_SIZE), "pg-dump"));
        race.run(table.formatted("copied", copy, "postgres"));
        long start = System.nanoTime();
        race.run("INSERT INTO copied SELECT * FROM dumped");
        double seconds = (System.nanoTime() - start) / 1e9;
        time(race, "copied", rows);
        return seconds;
    }

    private static double time(Race race, String table, long rows) throws Exception {
        long start = System.nanoTime();
        if (!race.run("SELECT sum(CAST(bytea_length(b) AS BIGINT)) FROM " + table)
                .equals(Long.toString(rows * VALUE_SIZE))) {
            throw new IllegalStateException("bytes were lost in " + table);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static String refusal(Race race) {
        long start = System.nanoTime();
        try {
            return "NOT REFUSED: " + race.run("SELECT count(*) FROM unclosed");
        } catch (Exception refused) {
            String message = Failures.describe(refused);
            return message.contains("max-record-size")
                    ? "refused by name in %.2f".formatted((System.nanoTime() - start) / 1e9)
                    : "WRONG ERROR: " + message;
        }
    }
}
