package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command does with its standard streams and its terminal. */
public interface CommandContract extends Contract {
    private String command() {
        return Processes.ROOT.resolve("bytea") + " --engine " + (sql().isSpark() ? "spark" : "flink");
    }

    @Tag("command")
    @Test
    default void dataPassesThroughStandardInputAndOutput(@TempDir Path folder) {
        Processes.Outcome outcome = Processes.outcome(
                folder,
                "1|\\\\377\nx|\n\\.\n2|a",
                "bash",
                "-c",
                "TMPDIR=$PWD " + command()
                        + " --dialect vertica --format csv -c 'CREATE TABLE t (id INT PRIMARY KEY, b RAW)' -c 'COPY t FROM STDIN'"
                        + " -c 'COPY t FROM LOCAL STDIN; COPY (SELECT * FROM t ORDER BY id) TO STDOUT (FORMAT csv)'");
        assertThat(outcome.out()).isEqualTo("loaded,rejected\n1,1\nloaded,rejected\n1,0\n1,\\377\n2,a\n");
        assertThat(outcome.errors().lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("warning: PRIMARY KEY (line 1, column 24) has no effect"),
                        line -> assertThat(Sql.linesIn(Path.of(
                                        line.replace("warning: 1 row was rejected; it is listed in file:", ""))))
                                .hasSize(1));
    }

    /** The command's terminal is that of {@code script}. A build that runs in the background would pass on an ignored Ctrl-C. */
    @Tag("command")
    @Test
    default void thePromptTakesSeveralLinesAndCancels(@TempDir Path folder) throws Exception {
        Path screen = folder.resolve("screen");
        ProcessBuilder builder = new ProcessBuilder(
                        "env",
                        "--default-signal=INT",
                        "script",
                        "-qefc",
                        "stty cols 200 rows 50; exec " + command() + " --format csv",
                        "/dev/null")
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile());
        builder.environment().putAll(Map.of("HOME", folder.toString(), "TERM", "xterm"));
        Process process = builder.start();
        String endless = sql().isSpark()
                ? "CREATE TEMPORARY VIEW n AS SELECT id FROM range(1000000000000);"
                : "CREATE TABLE n (id BIGINT) WITH ('connector' = 'datagen', 'number-of-rows' = '2000000000', 'rows-per-second' = '100000');";
        try (OutputStream keys = process.getOutputStream()) {
            Map<String, String> steps = new LinkedHashMap<>();
            steps.put("", "bytea> ");
            steps.put(
                    "CREATE TABLE t (id INT,\rb BYTEA); COPY t FROM STDIN;\r1\t\\\\x41;!!\r\\.\r",
                    "invalid hexadecimal digit \";\".*bytea> ");

            steps.put(
                    endless + "COPY (SELECT * FROM n WHERE mod(id, 9) = 0) TO '" + folder + "/out';\r",
                    "rows \\(\\d+ MiB\\) written");
            steps.put("\003", "the statement was cancelled.*bytea> ");
            steps.put("SELECT 6 * 7 AS answer;\r", "answer\r\n42.*bytea> ");
            for (Map.Entry<String, String> step : steps.entrySet()) {
                keys.write(step.getKey().getBytes(UTF_8));
                keys.flush();
                Processes.await(
                        step.getValue(),
                        () -> Pattern.compile(step.getValue(), Pattern.DOTALL)
                                .matcher(Files.readString(screen, ISO_8859_1))
                                .find());
            }
            keys.write("\\q\r".getBytes(UTF_8));
            keys.flush();
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroy();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("screen", ".bytea_history");
        assertThat(folder.resolve(".bytea_history")).content().contains("SELECT 6 * 7");
    }

    @Test
    default void eachDatabasesExampleRuns() throws IOException {
        Map<String, List<String>> results = Map.of(
                "postgres", List.of("logo.png|\\x89504e47", "notes.txt|\\x68690a"),
                "vertica", List.of("1|abc|\\001\\002\\000\\000", "3|abcde|\\377\\000\\000\\000"),
                "firebolt", List.of("2|3"));
        for (Map.Entry<String, List<String>> example : results.entrySet()) {
            assertThat(sql().rows(Files.readString(Processes.ROOT.resolve("examples/" + example.getKey() + ".sql"))))
                    .as(example.getKey())
                    .isEqualTo(example.getValue());
            resetSettings();
        }
    }

    @Tag("command")
    @Test
    default void warningsAndErrorsAreShownWithoutControlCharacters(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("in")).resolve("\033[2J\u009bé"), "x\n");
        Processes.Outcome outcome = Processes.outcome(
                folder,
                "CREATE TABLE t (id INT); COPY t FROM 'in'; SELECT CAST(E'\\033[2J' AS INT);"
                        + "CREATE TABLE u (tier TEXT, digest BYTEA); COPY u FROM '" + Processes.ROOT
                        + "/examples/data/blobs.parquet' PARQUET",
                "bash",
                "-c",
                command() + " --keep-going --verbose");
        assertThat(outcome.errors())
                .contains("<1b>[2J<9b>é", "Vertica would match them by position")
                .doesNotContain("\033", "\u009b");
    }
}
