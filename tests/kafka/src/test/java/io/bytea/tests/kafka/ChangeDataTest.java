package io.bytea.tests.kafka;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import io.bytea.cli.flink.FlinkEngine;
import io.bytea.cli.flink.LocalCluster;
import io.bytea.tests.Inputs;
import io.bytea.tests.Page;
import io.bytea.tests.Postgres;
import io.bytea.tests.Processes;
import io.bytea.tests.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.testutils.InMemoryReporter;
import org.apache.flink.runtime.testutils.MiniClusterResourceConfiguration;
import org.apache.flink.streaming.util.TestStreamEnvironment;
import org.apache.flink.test.util.MiniClusterWithClientResource;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes go from a real PostgreSQL through Debezium and Kafka to Flink, and back by JDBC. */
@Tag("deployment")
class ChangeDataTest {
    private static final Page GUIDE = new Page(Processes.ROOT.resolve("docs/guides/change-data.md"));
    private static final InMemoryReporter METRICS = InMemoryReporter.createWithRetainedMetrics();
    /** Too large for a row, and not to be compressed, so that PostgreSQL stores it apart. */
    private static final String LARGE =
            "(SELECT string_agg(sha256(int4send(i)), '') FROM generate_series(1, 400) AS i)";

    private static MiniClusterWithClientResource flink;
    private static Broker broker;
    private static Postgres postgres;

    private final Sql sql = new Sql(new FlinkEngine(new LocalCluster(flink.getMiniCluster()), true));

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path logs) throws Exception {
        flink = new MiniClusterWithClientResource(new MiniClusterResourceConfiguration.Builder()
                .setConfiguration(METRICS.addToConfiguration(LocalCluster.configuration()))
                .setNumberSlotsPerTaskManager(LocalCluster.SLOTS)
                .build());
        flink.before();
        TestStreamEnvironment.unsetAsContext();
        broker = new Broker(logs);
        postgres = Postgres.shared();
        postgres.execute("CREATE ROLE postgres SUPERUSER LOGIN");
    }

    @AfterAll
    static void stop() {
        flink.after();
        broker.close();
    }

    private static String block(Page page, String language, int index) {
        return page.blocks(language)
                .get(index)
                .replace("localhost:9092", broker.address)
                .replace("localhost", "127.0.0.1")
                .replace("5432", Integer.toString(postgres.port()));
    }

    /** Inserts, deletes, and updates of the key, of the other columns, and of the price alone. */
    private static void changeRows(Inputs inputs, int count) throws SQLException {
        Supplier<String> key = () -> "'\\x%s'"
                .formatted(
                        inputs.random.nextInt(40) == 0 ? "" : "deadbe%02x".formatted(110 + inputs.random.nextInt(40)));
        Supplier<String> value = () ->
                inputs.random.nextInt(6) == 0 ? "NULL" : "'" + Bytea.toText(inputs.bytes(9), ByteaStyle.HEX) + "'";
        for (int i = 0; i < count; i++) {
            String values = "(%s, %s, %d / 100.0)"
                    .formatted(
                            i % 5 == 0 ? LARGE : value.get(),
                            i % 7 == 0
                                    ? "NULL"
                                    : Stream.generate(value)
                                            .limit(i % 3)
                                            .collect(joining(", ", "ARRAY[", "]::bytea[]")),
                            inputs.random.nextInt());
            postgres.execute(
                    switch (inputs.random.nextInt(6)) {
                        case 0 -> "DELETE FROM documents WHERE id = " + key.get();
                        case 1 ->
                            "UPDATE documents SET id = %s WHERE id = %s AND NOT EXISTS (SELECT FROM documents WHERE id = %1$s)"
                                    .formatted(key.get(), key.get());
                        case 2 -> "UPDATE documents SET price = price + 1 WHERE id > " + key.get();
                        default ->
                            "INSERT INTO documents VALUES (%s, %s ON CONFLICT (id) DO UPDATE SET (body, tags, price) = %s"
                                    .formatted(key.get(), values.substring(1), values);
                    });
        }
    }

    private static void awaitSameTables() throws Exception {
        List<String> expected = postgres.rows("TABLE documents ORDER BY id");
        assertThat(expected).hasSizeGreaterThan(10);
        Processes.await(
                "the copy", () -> postgres.rows("TABLE copies ORDER BY id").equals(expected));
    }

    private JobClient startCopying(String insert) {
        return ((FlinkEngine) sql.engine())
                .environment()
                .executeSql(insert)
                .getJobClient()
                .orElseThrow();
    }

    @Test
    void theGuidesJobKeepsACopyThroughAKill() throws Exception {
        Inputs inputs = new Inputs(24);
        MiniCluster cluster = flink.getMiniCluster();
        postgres.execute(block(GUIDE, "psql", 0));
        changeRows(inputs, 100);
        String[] sinkAndInsert = block(GUIDE, "sql", 1).split("\n\n", -1);
        try (Debezium debezium = new Debezium(block(GUIDE, "properties", 0), postgres, broker)) {
            debezium.awaitMessage("deadbe");
            sql.rows(
                    block(GUIDE, "sql", 0) + sinkAndInsert[0] + "SET 'execution.checkpointing.dir' = '" + folder.toUri()
                            + "'; SET 'execution.checkpointing.externalized-checkpoint-retention' = 'RETAIN_ON_CANCELLATION'; SET 'restart-strategy.type' = 'none'");
            JobClient killed = startCopying(sinkAndInsert[1]);
            changeRows(inputs, 200);
            awaitSameTables();
            cluster.triggerCheckpoint(killed.getJobID()).get();
            changeRows(inputs, 200);
            cluster.terminateTaskManager(0).get();
            assertThatThrownBy(() -> killed.getJobExecutionResult().get()).hasStackTraceContaining("TaskExecutor");
            changeRows(inputs, 200);

            cluster.startTaskManager();
            String checkpoint = cluster.getExecutionGraph(killed.getJobID())
                    .get()
                    .getCheckpointStatsSnapshot()
                    .getHistory()
                    .getLatestCompletedCheckpoint()
                    .getExternalPath();
            sql.rows("SET 'execution.state-recovery.path' = '" + checkpoint + "'");
            JobClient restored = startCopying(sinkAndInsert[1]);
            changeRows(inputs, 200);
            awaitSameTables();
            assertThat(cluster.getExecutionGraph(restored.getJobID())
                            .get()
                            .getCheckpointStatsSnapshot()
                            .getLatestRestoredCheckpoint())
                    .isNotNull();
            restored.cancel().get();
        }
        sql.rows("RESET 'execution.state-recovery.path'");
        assertThat(sql.rows(block(GUIDE, "sql", 2)))
                .containsExactlyInAnyOrderElementsOf(
                        postgres.rows("SELECT id, '[' || array_to_string(tags, ', ', 'NULL') || ']' FROM documents"));
    }

    private void declare(String columns, String topic, String options) {
        sql.rows(
                "DROP TABLE IF EXISTS m; CREATE TABLE m (%s) WITH ('topic' = '%s', 'properties.bootstrap.servers' = '%s', 'scan.bounded.mode' = 'latest-offset', %s)"
                        .formatted(columns, topic, broker.address, options));
    }

    private static String fromTheStart(String format, String... options) {
        return "'connector' = 'kafka', 'scan.startup.mode' = 'earliest-offset', 'value.format' = '" + format + "'"
                + Stream.of(options)
                        .map(option -> ", 'value." + format + "." + option.replaceFirst("=", "' = '") + "'")
                        .collect(joining());
    }

    /** The second table has no old rows in the log, and its messages no envelope. */
    @ParameterizedTest
    @CsvSource({
        "bytes, base64, precise, false",
        "base64, base64, precise, true",
        "base64-url-safe, base64url, double, false",
        "hex, hex, string, false"
    })
    void eachModeOfDebeziumIsRead(String mode, String spelling, String decimals, boolean schemas) throws Exception {
        String name = mode.replace('-', '_');
        postgres.execute("""
    CREATE SCHEMA %s;
    SET search_path = %1$s;
    CREATE TABLE whole (id bytea PRIMARY KEY, body bytea, tags bytea[], price numeric(12, 2), ratio numeric);
    ALTER TABLE whole REPLICA IDENTITY FULL;
    CREATE TABLE flat (id bytea PRIMARY KEY, body bytea, tags bytea[], note text, price numeric(12, 2));
    """.formatted(name));
        String settings = block(GUIDE, "properties", 0) + """
    name=%s
    topic.prefix=%1$s
    slot.name=%1$s
    publication.name=%1$s
    table.include.list=%1$s.*
    binary.handling.mode=%s
    decimal.handling.mode=%s
    transforms=unwrap
    transforms.unwrap.type=io.debezium.transforms.ExtractNewRecordState
    transforms.unwrap.predicate=flat
    predicates=flat
    predicates.flat.type=org.apache.kafka.connect.transforms.predicates.TopicNameMatches
    predicates.flat.pattern=.*flat
    value.converter.schemas.enable=%s
    """.formatted(name, mode, decimals, schemas);
        try (Debezium debezium = new Debezium(settings, postgres, broker)) {
            postgres.execute("""
    INSERT INTO flat VALUES ('\\xfbff', %s, ARRAY[%1$s], %1$s::text, 1);
    UPDATE flat SET price = 2;
    INSERT INTO whole VALUES ('\\xdeadbeef', %1$s, ARRAY['\\xfbff', '', NULL]::bytea[], -123.45, 0.125), ('', NULL, NULL, NULL, NULL);
    UPDATE whole SET price = 0.01 WHERE id <> '';
    DELETE FROM whole WHERE id = '';
    INSERT INTO flat (id, note) VALUES ('', 'the end');
    RESET search_path
    """.formatted(LARGE));
            debezium.awaitMessage("the end");
        }
        String large = postgres.rows("SELECT md5(" + LARGE + ")").get(0);
        String bytes = "bytes=" + spelling;
        declare(
                "id BYTEA, body BYTEA, tags ARRAY<BYTEA>, price DECIMAL(13, " + (schemas ? 3 : 2)
                        + "), ratio DECIMAL(5, 4), origin STRING METADATA FROM 'value.source.table' VIRTUAL",
                name + "." + name + ".whole",
                fromTheStart("bytea-debezium-json", bytes, "decimals=" + decimals, "schema-include=" + schemas));
        String row = "\\xdeadbeef|" + large + "|[\\xfbff, \\x, NULL]|%s|0.1250|whole";
        String empty = "\\x|NULL|NULL|NULL|NULL|whole";
        assertThat(
                        sql.rows(
                                "SET bytea_dialect = postgres; SELECT id, md5(body), tags, CAST(price AS DECIMAL(9, 2)), ratio, origin FROM m"))
                .containsExactly(
                        "+I|" + row.formatted("-123.45"),
                        "+I|" + empty,
                        "-U|" + row.formatted("-123.45"),
                        "+U|" + row.formatted("0.01"),
                        "-D|" + empty);

        String flat = "body BYTEA, tags ARRAY<BYTEA>, note STRING, price DECIMAL(12, 2), k_id BYTEA";
        String key = ", 'key.format' = 'bytea-json', 'key.bytea-json.bytes' = '" + spelling
                + "', 'key.fields' = 'k_id', 'key.fields-prefix' = 'k_', 'value.fields-include' = 'EXCEPT_KEY'";
        if (!schemas) {
            declare(
                    flat,
                    name + "." + name + ".flat",
                    fromTheStart("bytea-json", bytes, "decimals=" + decimals, "unchanged=null") + key);
            assertThat(sql.rows("SELECT k_id, md5(body), md5(tags[1]), length(note), price FROM m"))
                    .containsExactly(
                            "\\xfbff|%s|%1$s|25602|1.00".formatted(large),
                            "\\xfbff|NULL|NULL|NULL|2.00",
                            "\\x|NULL|NULL|7|NULL");
            declare(
                    flat,
                    name + "." + name + ".flat",
                    fromTheStart("bytea-json", bytes, "decimals=" + decimals, "unchanged=error") + key);
            // In its modes for base64, Debezium sends NULL for unchanged bytes.
            assertThat(sql.error("SELECT * FROM m"))
                    .contains((mode.startsWith("base64") ? "note" : "body") + "\": Debezium sent a placeholder");
        }
    }

    private static List<String> messagesIn(String topic, int count) throws Exception {
        List<String> messages = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker.address, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(List.of(new TopicPartition(topic, 0)));
            Processes.await("the messages", () -> {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(message -> messages.add(message.key() + " " + message.value()));
                return messages.size() >= count;
            });
        }
        return messages;
    }

    @Test
    void keysAndValuesAreWrittenAndReadBack() throws Exception {
        sql.rows(
                block(new Page(Processes.ROOT.resolve("docs/streams.md")), "sql", 0)
                        + "INSERT INTO files SELECT k, min(b), CASE WHEN count(*) = 1 THEN x'00ff' END FROM (VALUES (x'deadbeef', x'80'), (x'deadbeef', x'')) AS v(k, b) GROUP BY k");
        assertThat(messagesIn("files", 2))
                .containsExactly(
                        "deadbeef {\"id\":\"3q2+7w==\",\"body\":\"gA==\",\"digest\":\"00ff\"}",
                        "deadbeef {\"id\":\"3q2+7w==\",\"body\":\"\",\"digest\":null}");
        assertThat(sql.rows("SELECT * FROM files /*+ OPTIONS('scan.bounded.mode' = 'latest-offset') */"))
                .containsExactly(
                        "+I|\\xdeadbeef|\\x80|\\x00ff", "-U|\\xdeadbeef|\\x80|\\x00ff", "+U|\\xdeadbeef|\\x|NULL");
    }

    @Test
    void skippedMessagesAreCounted() throws Exception {
        declare("s STRING", "lines", fromTheStart("raw"));
        sql.rows("INSERT INTO m VALUES ('1,ff'), ('2,zz'), ('x,00'), (CAST(NULL AS STRING)), ('4,')");
        declare("n INT, b BYTEA", "lines", fromTheStart("bytea-csv", "bytes=hex", "on-error=skip"));
        assertThat(sql.rows("SELECT * FROM m")).containsExactly("1|\\xff", "4|NULL");
        assertThat(flink.getMiniCluster().listJobs().get().stream()
                        .flatMap(job -> METRICS.findMetrics(job.getJobId(), "byteaSkippedMessages").values().stream())
                        .mapToLong(metric -> ((Counter) metric).getCount())
                        .sum())
                .isEqualTo(2);
    }

    /** The plugin is Debian's package. */
    @Test
    void theGuideReadsWal2json() throws Exception {
        Postgres server = Postgres.startFrom(Path.of("/usr/lib/postgresql/15/bin"));
        server.execute(block(GUIDE, "psql", 0));
        // Only recent releases have this setting, and allow no other plugins.
        server.execute(
                "SELECT set_config(name, 'wal2json', false) FROM pg_settings WHERE name = 'output_plugin_libraries'");
        server.execute("SELECT pg_create_logical_replication_slot('changes', 'wal2json')");
        server.execute(
                "INSERT INTO documents VALUES ('\\xdeadbeef', '\\x00', ARRAY['\\x80', NULL]::bytea[], 1.5); UPDATE documents SET id = '', tags = NULL");
        Path changes = Files.write(
                folder.resolve("changes.json"),
                server.rows(
                        "SELECT data FROM pg_logical_slot_get_changes('changes', NULL, NULL, 'format-version', '2')"));
        assertThat(sql.rows("SET bytea_dialect = postgres;"
                        + block(GUIDE, "sql", 3).replace("changes.json", changes.toString())))
                .containsExactly("\\xdeadbeef|[\\x80, NULL]", "\\x|NULL");
    }
}
