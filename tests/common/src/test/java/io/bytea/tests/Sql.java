package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.cli.Engine;
import io.bytea.cli.Failures;
import io.bytea.cli.Result;
import io.bytea.cli.ScriptInput;
import io.bytea.cli.StandardStreams;
import io.bytea.cli.Values;
import io.bytea.internal.sql.dialect.SparkSql;
import io.bytea.internal.sql.lexer.Script;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;

/** Runs SQL on an engine as the command does, and gives each row as text, such as {@code 1|\xff|NULL}. */
public record Sql(Engine engine) {
    public boolean isSpark() {
        return engine.dialect().engine() instanceof SparkSql;
    }

    /** Returns the rows of the script's last statement. */
    public List<String> rows(String statements) {
        return cells(statements).stream().map(row -> String.join("|", row)).toList();
    }

    /** Likewise, with each value apart. */
    public List<List<String>> cells(String statements) {
        List<List<String>> rows = new ArrayList<>();
        String sql = statements;
        try {
            ScriptInput script = ScriptInput.of(statements, null);
            for (Optional<Script.Statement> next = script.next(engine.dialect());
                    next.isPresent();
                    next = script.next(engine.dialect())) {
                rows.clear();
                sql = next.get().sql();
                try (StandardStreams streams = new StandardStreams(engine);
                        Result result = streams.execute(sql, script)) {
                    Values values = new Values(engine.style());
                    result.rows()
                            .forEachRemaining(row ->
                                    rows.add(row.stream().map(values::text).toList()));
                }
            }
        } catch (Exception failure) {
            throw new IllegalStateException("failed: " + sql.substring(0, Math.min(200, sql.length())), failure);
        }
        return rows;
    }

    public String row(String statements) {
        List<String> rows = rows(statements);
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    /** Returns the names of a query's columns, after a statement that prepares for it. */
    public List<String> names(String preparation, String query) throws Exception {
        rows(preparation);
        try (Result result = engine.execute(query)) {
            // Cancelling a Flink job before its sink has opened takes down the task manager.
            result.rows().forEachRemaining(row -> {});
            return result.columns().stream().map(Result.Heading::name).toList();
        }
    }

    /** Returns the message that the command would print. */
    public String error(String statements) {
        return Failures.describe(Assertions.assertThrows(IllegalStateException.class, () -> rows(statements)));
    }

    /** Declares the table {@code t} on our source. Options are keys and values in turn. */
    public Sql table(String columns, Path path, String... options) {
        return named("t", columns, path, options);
    }

    public Sql named(String name, String columns, Path path, String... options) {
        String pairs = IntStream.range(0, options.length / 2)
                .mapToObj(i -> (isSpark() ? ", '%s' '%s'" : ", 'bytea.%s' = '%s'")
                        .formatted(options[2 * i], options[2 * i + 1]))
                .collect(joining());
        rows((isSpark()
                        ? "CREATE OR REPLACE TEMPORARY VIEW %s (%s) USING bytea OPTIONS (path '%s'%s)"
                        : "DROP TEMPORARY TABLE IF EXISTS %s; CREATE TEMPORARY TABLE %1$s (%s) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '%s'%s)")
                .formatted(name, columns, path, pairs));
        return this;
    }

    public static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.filter(path -> Files.isRegularFile(path)
                            && !folder.relativize(path).toString().matches("(.*/)?[._].*"))
                    .toList();
        }
    }

    public static List<String> linesIn(Path folder) throws IOException {
        List<String> lines = new ArrayList<>();
        for (File file : Objects.requireNonNullElse(
                folder.toFile().listFiles(file -> !file.getName().matches("[._].*")), new File[0])) {
            lines.addAll(Files.readAllLines(file.toPath()));
        }
        return lines;
    }
}
