package io.bytea.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.examples.SessionTotals;
import io.bytea.tests.Page;
import io.bytea.tests.Postgres;
import io.bytea.tests.Processes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The streaming example, with the records and the output that its guide shows. */
class SessionTotalsTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = new MiniClusterExtension(new MiniClusterResourceConfiguration.Builder()
            .setConfiguration(Configuration.fromMap(Map.of(
                    "rest.bind-address", "127.0.0.1",
                    "jobmanager.bind-host", "127.0.0.1",
                    "taskmanager.bind-host", "127.0.0.1")))
            .build());

    private static final Page GUIDE = new Page(Processes.ROOT.resolve("docs/guides/kafka.md"));
    private static final List<String> RECORDS =
            GUIDE.blocks("text").get(0).lines().skip(1).toList();
    private static final List<String> TOTALS =
            GUIDE.blocks("text").get(1).lines().toList();

    /** Takes the time, the key, and the schema's number and the JSON unless it is a tombstone. */
    private static ProducerRecord<byte[], byte[]> record(String line) throws IOException {
        String[] fields = line.split(" +", 4);
        long time = Instant.parse("2026-01-01T" + fields[0] + "Z").toEpochMilli();
        byte[] key = HexFormat.of().parseHex(fields[1].substring(2));
        if (fields.length < 4) {
            return new ProducerRecord<byte[], byte[]>("payments", 0, time, key, null);
        }
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.write(new byte[] {0, 0, 0, 0, Byte.parseByte(fields[2])});
        try (OutputStream gzip = new GZIPOutputStream(value)) {
            gzip.write(fields[3].getBytes(UTF_8));
        }
        return new ProducerRecord<>("payments", 0, time, key, value.toByteArray());
    }

    private static void produce(Broker broker) throws Exception {
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.address), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (String line : RECORDS) {
                producer.send(record(line)).get();
            }
        }
    }

    private static List<Path> parts(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith("part-"))
                    .toList();
        }
    }

    private static List<String> lines(Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Path part : parts(folder)) {
            lines.addAll(Files.readAllLines(part));
        }
        return lines;
    }

    private static void awaitTotals(Path folder) throws Exception {
        Processes.await("the totals", () -> lines(folder).size() >= TOTALS.size());
        assertThat(lines(folder)).containsExactlyInAnyOrderElementsOf(TOTALS);
    }

    @Tag("deployment")
    @Test
    void theStarterProjectRunsIt(@TempDir Path logs, @TempDir Path folder) throws Exception {
        try (Broker broker = new Broker(logs)) {
            produce(broker);
            Process job = new ProcessBuilder(Processes.java(
                            System.getProperty("starter.classpath"),
                            "-Duser.timezone=UTC",
                            SessionTotals.class.getName(),
                            broker.address,
                            folder.toString()))
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("job.log").toFile())
                    .start();
            try {
                awaitTotals(folder);
            } finally {
                job.destroy();
                job.waitFor();
            }
        }
    }

    @Tag("deployment")
    @Test
    void recordsBecomeTotalsThatPostgresLoads(@TempDir Path logs, @TempDir Path folder) throws Exception {
        try (Broker broker = new Broker(logs)) {
            produce(broker);
            JobClient job = SessionTotals.start(broker.address, folder.toString())
                    .getJobClient()
                    .orElseThrow();
            try {
                awaitTotals(folder);
            } finally {
                job.cancel().join();
            }
        }

        Postgres postgres = Postgres.shared();
        postgres.execute(
                "CREATE TABLE totals (session_id bytea, started timestamp, n int8, amount numeric, flags bytea)");
        for (Path part : parts(folder)) {
            postgres.copyFrom(part, "COPY totals FROM STDIN");
        }
        assertThat(postgres.rows("SELECT session_id, amount, flags FROM totals ORDER BY 1"))
                .containsExactly("\\x0001|0.99|\\x00", "\\x80ff|-103.46|\\x8102");
    }

    @Test
    void theGuideQuotesTheExample() throws IOException {
        String source = Files.readString(
                        Processes.ROOT.resolve("examples/src/main/java/io/bytea/examples/SessionTotals.java"))
                .replace("\\\\", "\\");
        assertThat(GUIDE.blocks("sql"))
                .hasSize(4)
                .allSatisfy(sql -> assertThat(source)
                        .containsIgnoringWhitespaces(sql.replaceAll("'(localhost:9092|totals)'", "'%s'")));
    }
}
