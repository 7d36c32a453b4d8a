package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.tests.Processes;
import io.bytea.tests.Sql;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A job manager and task managers as processes of their own, without our jar, and the SQL client, which brings it. */
@Tag("deployment")
class ClusterTest {
    private static final String FLINK =
            Processes.classPath("bytea-[^/]*jar$|classes$|hadoop|flink-sql-(parquet|orc)|-tests\\.jar", false);
    private static final String JOB_MANAGER = "org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint";
    private static final String TASK_MANAGER = "org.apache.flink.runtime.taskexecutor.TaskManagerRunner";
    private static final String CONFIGURATION = """
        jobmanager.rpc.address: 127.0.0.1
        jobmanager.bind-host: 127.0.0.1
        taskmanager.bind-host: 127.0.0.1
        taskmanager.host: 127.0.0.1
        rest.address: 127.0.0.1
        rest.bind-address: 127.0.0.1
        jobmanager.rpc.port: %d
        rest.port: %d
        io.tmp.dirs: %s
        execution.checkpointing.dir: file://%3$s/checkpoints
        execution.checkpointing.interval: 500 ms
        restart-strategy.type: fixed-delay
        restart-strategy.fixed-delay.attempts: 20
        heartbeat.interval: 1000
        heartbeat.timeout: 10000
        taskmanager.cpu.cores: 1
        taskmanager.memory.task.heap.size: 512m
        taskmanager.memory.task.off-heap.size: 0m
        taskmanager.memory.framework.heap.size: 128m
        taskmanager.memory.framework.off-heap.size: 128m
        taskmanager.memory.managed.size: 128m
        taskmanager.memory.network.min: 64m
        taskmanager.memory.network.max: 64m
        taskmanager.memory.jvm-metaspace.size: 256m
        taskmanager.memory.jvm-overhead.min: 192m
        taskmanager.memory.jvm-overhead.max: 192m
        """;
    /** The digest only slows the job. The window closes when the input ends. */
    private static final String JOB = """
        LOAD MODULE bytea;
        CREATE TABLE t (b BYTES, ts TIMESTAMP(3), WATERMARK FOR ts AS ts) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s/a.csv', 'bytea.rejects' = '%1$s/rejects');
        CREATE TABLE results (n BIGINT, a STRING, b STRING, c STRING) WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '%1$s/results');
        CREATE TABLE copies (b BYTES) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%1$s/copies', 'bytea.type' = 'postgres-binary', 'bytea.compression' = 'gzip');
        EXECUTE STATEMENT SET BEGIN
        INSERT INTO copies SELECT b FROM t;
        INSERT INTO results SELECT count(*), bytea_to_hex(bytea_min(b)), bytea_to_hex(bytea_max(b)), bytea_to_hex(bytea_bit_xor(b))
        FROM TABLE(TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '1' DAY)) WHERE bytea_digest(bytea_rpad(b, 100000), 'sha512') <> b GROUP BY window_start, window_end;
        END;
        """;

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    private Process start(String main) throws IOException {
        Process process = new ProcessBuilder(Processes.java(FLINK, "-Xmx1g", main, "--configDir", folder.toString()))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(started.size() + ".log").toFile())
                .start();
        started.add(process);
        return process;
    }

    @BeforeEach
    void configure() throws IOException {
        Files.writeString(
                folder.resolve("config.yaml"),
                CONFIGURATION.formatted(Processes.freePort(), Processes.freePort(), folder));
    }

    private String runClient(String classPath, String script) throws IOException {
        String[] client = Processes.java(
                classPath,
                "org.apache.flink.table.client.SqlClient",
                "embedded",
                "--jar",
                Processes.classPath("/bytea-flink-[0-9][^/]*jar$", true),
                "--history",
                "history",
                "--file",
                Files.writeString(folder.resolve("job.sql"), script).toString());
        return Processes.run(
                folder,
                Stream.concat(Stream.of("env", "FLINK_CONF_DIR=" + folder), Stream.of(client))
                        .toArray(String[]::new));
    }

    @AfterEach
    void stop() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private boolean hasCheckpointFromMidFile() {
        return Stream.ofNullable(folder.resolve("checkpoints").toFile().listFiles())
                .flatMap(Stream::of)
                .flatMap(job -> Stream.ofNullable(job.list()).flatMap(Stream::of))
                .anyMatch(name -> name.matches("chk-([5-9]|\\d\\d+)"));
    }

    @Test
    void aJobIsExactAfterItsTaskManagerIsKilled() throws Exception {
        Files.write(
                folder.resolve("a.csv"),
                IntStream.rangeClosed(1, 100_000)
                        .mapToObj(id -> (id % 100 == 0 ? "bad\n" : "") + "\\x%08x,2026-01-01 00:00:00".formatted(id))
                        .toList());
        start(JOB_MANAGER);
        Process first = start(TASK_MANAGER);
        assertThat(runClient(FLINK, JOB.formatted(folder))).contains("Job ID");

        Processes.await("a checkpoint", this::hasCheckpointFromMidFile);
        first.destroyForcibly().waitFor();
        assertThat(Sql.linesIn(folder.resolve("rejects")))
                .as("the file was not read to its end")
                .isEmpty();
        start(TASK_MANAGER);

        Processes.await(
                "the result", () -> !Sql.linesIn(folder.resolve("results")).isEmpty());
        assertThat(Sql.linesIn(folder.resolve("results"))).containsExactly("100000,00000001,000186a0,000186a0");
        assertThat(Sql.linesIn(folder.resolve("rejects"))).hasSize(1000).doesNotHaveDuplicates();
        Sql copies = new Sql(OnFlink.BATCH).table("b BYTEA", folder.resolve("copies"));
        Processes.await("the last part file", () -> Integer.parseInt(copies.row("SELECT count(*) FROM t")) >= 100_000);
        assertThat(copies.row("SELECT count(*), count(DISTINCT b) FROM t")).isEqualTo("100000|100000");
        assertThat(Sql.filesIn(folder.resolve("copies"))).hasSizeGreaterThan(1);
    }

    @Test
    void theSecondJarGivesTheSqlClientTheSyntax() throws Exception {
        Files.writeString(folder.resolve("a.csv"), "\\xdead\n\\x61\n\\xff\n");
        start(JOB_MANAGER);
        start(TASK_MANAGER);
        String script = """
            LOAD MODULE bytea;
            SET 'table.sql-dialect' = 'hive';
            SET 'table.dml-sync' = 'true';
            SET 'execution.runtime-mode' = 'batch';
            SET bytea_dialect = 'postgres';
            CREATE TABLE t (b BYTEA, `the end` AS b || '\\x00') WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s/a.csv');
            CREATE TABLE results (n int4, b bytea) WITH ('connector' = 'filesystem', 'format' = 'bytea-json', 'bytea-json.column.b.bytes' = 'hex', 'path' = '%1$s/results');
            INSERT INTO results SELECT length(b), "the end" FROM t WHERE b IN ('\\xdead', 'a');
            CREATE TABLE lines (b bytea) WITH ('connector' = 'filesystem', 'format' = 'bytea-csv', 'path' = '%1$s/lines');
            INSERT INTO lines SELECT last_value(b) FROM results WHERE n = 2;
            """;
        String secondJar = Processes.classPath("/bytea-flink-client-[^/]*jar$", true);
        assertThat(runClient(FLINK + File.pathSeparator + secondJar, script.formatted(folder)))
                .doesNotContain("ERROR");
        assertThat(Sql.linesIn(folder.resolve("results")))
                .containsExactlyInAnyOrder("{\"n\":2,\"b\":\"dead00\"}", "{\"n\":1,\"b\":\"6100\"}");
        assertThat(Sql.linesIn(folder.resolve("lines"))).containsExactly("\"\\xdead00\"");
    }
}
