package io.bytea.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import java.io.BufferedWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;

/** Flink's message formats beside bytea's, and the state of aggregates that retract. The argument is a scratch folder. */
public final class Streams {
    private static final int MESSAGES = 500_000;
    private static final String TABLE =
            "CREATE TABLE %s (id BIGINT, k BYTES, name STRING, body BYTES) WITH ('connector' = 'filesystem', 'path' = '%s', 'format' = %s)";
    /** It reads every column, and finds one row. */
    private static final String QUERY =
            "SELECT id, name, encode(k, 'hex'), length(body) FROM %s WHERE id + length(k) = " + (MESSAGES + 31);

    private static final int LIVE_ROWS = 1000;

    private Streams() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        try (LocalCluster cluster = new LocalCluster()) {
            Race.printHeading();
            String row = "{\"id\":%d,\"k\":\"%s\",\"name\":\"customer %1$d\",\"body\":\"%s\"}";
            compare(cluster, folder, "json", row);
            compare(cluster, folder, "csv", "%d,%s,customer %1$d,%s");
            compare(
                    cluster,
                    folder,
                    "debezium-json",
                    "{\"before\":null,\"after\":" + row
                            + ",\"source\":{\"connector\":\"postgresql\",\"db\":\"shop\",\"table\":\"documents\",\"lsn\":%1$d},\"op\":\"c\",\"ts_ms\":1767225600000}");
            System.out.println("\n| changes | savepoint, KiB |\n| --- | --- |");
            for (int changes : new int[] {10_000, 100_000}) {
                System.out.printf("| %,d | %d |%n", changes, stateSize(cluster, folder, changes) / 1024);
            }
        }
    }

    private static void compare(LocalCluster cluster, Path folder, String format, String message) throws Exception {
        Random random = new Random(1);
        Path file = folder.resolve(format);
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            for (int id = 0; id < MESSAGES; id++) {
                out.write(message.formatted(id, base64(random, 32), base64(random, random.nextInt(1, 256))) + "\n");
            }
        }
        FlinkEngine engine = new FlinkEngine(cluster, true);
        Race race = new Race(engine);

        race.run(TABLE.formatted("theirs", file, "'" + format + "'"));
        race.run(TABLE.formatted("ours", file, "'bytea-%s', 'bytea-%1$s.bytes' = 'base64'".formatted(format)));
        List<byte[]> messages = Files.readAllLines(file).stream()
                .map(line -> line.getBytes(UTF_8))
                .toList();
        Race.compare(
                "`bytea-" + format + "`, by message",
                List.of(
                        () -> new MessageReader().read("bytea-" + format, Map.of("bytes", "base64"), messages),
                        () -> new MessageReader().read(format, Map.of(), messages)),
                "`" + format + "`",
                Race.ROUNDS);
        race.compare(
                "`bytea-" + format + "`, a job on a file",
                "",
                QUERY.formatted("ours"),
                "`" + format + "`",
                QUERY.formatted("theirs"));
        Files.delete(file);
    }

    private static String base64(Random random, int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return Base64.getEncoder().encodeToString(bytes);
    }

    /** The source never ends, so that the job can be saved once the last change has come through. Only that one gives a row, since the sink has state too. */
    private static long stateSize(LocalCluster cluster, Path folder, int changes) throws Exception {
        FlinkEngine engine = new FlinkEngine(cluster, true);
        Path numbers = Files.write(
                folder.resolve("numbers"),
                IntStream.rangeClosed(1, changes).mapToObj(Integer::toString).toList());
        new Race(engine)
                .run(
                        "CREATE TABLE numbers (n INT) WITH ('connector' = 'filesystem', 'format' = 'csv', 'source.monitor-interval' = '1 h', 'path' = '"
                                + numbers + "')");
        TableResult result = engine.environment()
                .executeSql(
                        ("SELECT max(n), first_value(b), last_value(b), cardinality(array_agg(b)), collect(b), count(DISTINCT b) "
                                        + "FROM (SELECT max(n) AS n, bytea_digest(bytea(max(n)), 'sha256') AS b FROM numbers GROUP BY mod(n, %d)) GROUP BY mod(n, 100) HAVING max(n) = %d")
                                .formatted(LIVE_ROWS, changes));
        try (CloseableIterator<Row> rows = result.collect()) {
            rows.next();
            String savepoint = result.getJobClient()
                    .orElseThrow()
                    .triggerSavepoint(folder.toString(), SavepointFormatType.CANONICAL)
                    .get();
            try (Stream<Path> files = Files.list(Path.of(URI.create(savepoint)))) {
                return files.mapToLong(file -> file.toFile().length()).sum();
            }
        }
    }
}
