package io.bytea.internal.file;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text files that are large enough to be shared between tasks with no promise from the user. */
class SplittingTest extends WithFiles {
    private static final int SIZE = 5 << 20;
    private static final String COLUMNS = "id int, s string";

    private final Random random = new Random(3);

    private static String table(int size, IntFunction<String> record) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; text.length() < size; i++) {
            text.append(record.apply(i));
        }
        return text.toString();
    }

    private static String plainRows(int size, char delimiter) {
        return table(size, i -> "" + i + delimiter + "a value of some length in one line\n");
    }

    private long[] cuts(Loads load) throws IOException {
        return random.longs(25, 1, Files.size(load.file())).sorted().distinct().toArray();
    }

    private static long rowsFrom(Loads load, long position) throws IOException {
        SourceFile file = SourceFile.local(load.file());
        return load.batches(load.plan(), new Split(file, position, file.length())).stream()
                .mapToLong(Batch::size)
                .sum();
    }

    private String field(String shape, int i) {
        return switch (shape) {
            case "plain" -> "nothing is quoted in this line";
            case "quoted" -> "\"text, with a \"\"word\"\" and it's here\"";
            case "rare quotes" -> i % 20_000 == 0 ? "\"a, b\"" : "the dogs' bowl is O'Brien's";
            case "empty quotes" -> i % 2 == 0 ? "\"\"" : "something that takes up room";
            case "lines" -> "\"" + "7,looks like a row\n".repeat(random.nextInt(4)) + "\"";
            case "single quotes" -> "'" + "7,looks like a row\n".repeat(1 + random.nextInt(4)) + "'";
            case "long lines" -> "\"" + "7,looks like a row\n".repeat(random.nextInt(60_000)) + "8,x\"";
            case "no telling" -> "\"\n" + i + ",\"";
            case "long records" -> "x".repeat(random.nextInt(1 << 20));
            default ->
                Stream.generate(() ->
                                List.of("\"\"", "\n", ",", "'", "1", "\r\n").get(random.nextInt(6)))
                        .limit(random.nextInt(40))
                        .collect(joining("", "\"", "\""));
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "quoted",
                "rare quotes",
                "empty quotes",
                "lines",
                "single quotes",
                "long lines",
                "no telling",
                "long records",
                "noise"
            })
    void anyCutsGiveTheRowsOfTheWholeFile(String shape) throws IOException {
        Loads load = load(
                "a.csv",
                "id,s\n" + table(SIZE, i -> i + "," + field(shape, i) + (i % 3 == 0 ? "\r\n" : "\n")),
                COLUMNS);
        List<String> whole = load.rows();
        assertThat(load.rows(cuts(load)).equals(whole)).isTrue();
        assertThat(rowsFrom(load, SIZE / 2)).isBetween(1L, whole.size() - 1L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "quoted", "rare quotes", "empty quotes", "lines", "single quotes"})
    void anOrdinaryFileIsNotReadFromItsStart(String shape) throws IOException {
        String rows = table(SIZE, i -> i + "," + field(shape, i) + "\n");
        Loads load = load("a.csv", rows + "x,bad\n", COLUMNS);
        assertThatThrownBy(() -> rowsFrom(load, SIZE / 2))
                .hasMessageContaining("byte offset " + rows.length() + ", column");
    }

    @Test
    void aSmallFileOrTheOptionKeepsLineNumbers() throws IOException {
        for (int size : List.of(3 << 20, SIZE)) {
            String rows = plainRows(size, ',');
            Loads load = load("a.csv", rows + "x,bad\n", COLUMNS, "split", size == SIZE ? "false" : "auto");
            assertThat(rowsFrom(load, size / 2)).isZero();
            assertThatThrownBy(() -> load.rows(size / 2))
                    .hasMessageContaining("line " + (rows.lines().count() + 1));
        }
    }

    @Test
    void megabytesOfLinesInOneFieldAreNeverTakenForRows() throws IOException {
        String head = plainRows(100_000, ',');
        Loads unlike = load("a.csv", head + "1,\"" + "QUJD\n".repeat(1 << 20) + "\"\n2,b\n", COLUMNS);
        assertThat(unlike.rows(1 << 20).equals(unlike.rows())).isTrue();

        String field = "1,\"" + plainRows(SIZE, ',') + "\"\n2,b\n";
        Loads first = load("b.csv", field, COLUMNS);
        assertThat(first.rows(1 << 20)).hasSize(2);

        Loads alike = load("c.csv", head + field, COLUMNS);
        assertThatThrownBy(() -> alike.rows(1 << 20))
                .hasMessageContainingAll("c.csv, line", "set the option split to false");
        assertThat(Loads.of(alike.file(), COLUMNS, "split", "false").rows(1 << 20))
                .hasSize((int) head.lines().count() + 2);
    }

    @Test
    void nothingAfterTheEndMarkerIsLoaded() throws IOException {
        String rows = plainRows(SIZE, '\t');
        long count = rows.lines().count();
        Loads ended = load("a", rows + "\\.\n", COLUMNS, "type", "postgres");
        assertThat(ended.rows(SIZE / 2, rows.length() + 1)).hasSize((int) count);
        assertThat(rowsFrom(ended, SIZE / 2)).isBetween(1L, count - 1);

        for (String rest : List.of("\n\n", "1\ta\n", rows + "\\.\n\n-- complete\n", rows + "--\n")) {
            Loads script = load("b", rows + "\\.\n" + rest, COLUMNS, "type", "postgres");
            assertThat(script.rows(SIZE / 2, rows.length() + 3).size()).isEqualTo(count);
        }
        Loads joined = load("c", rows + "\\.\n" + rows, COLUMNS, "type", "postgres");
        assertThat(joined.rows().size()).isEqualTo(count);
        assertThatThrownBy(() -> joined.rows(SIZE + SIZE / 2))
                .hasMessageContainingAll("line " + (count + 1), "set the option split to false");
    }
}
