package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.Export;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Loads real files into rows of text, such as {@code 1|ff|null}. */
record Loads(Path file, String columns, Map<String, String> options) {
    private static final ZoneId ZONE = ZoneOffset.ofHours(2);

    /** Columns as {@code id int!, b binary}, with {@code !} for NOT NULL; options as keys and values in turn. */
    static Loads of(Path file, String columns, String... options) {
        return new Loads(
                file,
                columns,
                IntStream.range(0, options.length / 2)
                        .boxed()
                        .collect(Collectors.toMap(i -> options[2 * i], i -> options[2 * i + 1])));
    }

    private List<Field> fields() {
        return Stream.of(columns.split(", "))
                .map(column -> column.split(" ", -1))
                .map(words -> new Field(words[0], type(words[1])))
                .toList();
    }

    LoadPlan plan(ByteFilter... filters) {
        return LoadPlan.of(
                options, fields(), IntStream.range(0, fields().size()).toArray(), List.of(filters), ZONE);
    }

    private static SqlType type(String name) {
        if (name.endsWith("!")) {
            return type(name.substring(0, name.length() - 1)).notNull();
        }
        String[] parts = name.split("[(,)]", -1);
        if (name.startsWith("array<")) {
            return SqlType.array(type(name.substring("array<".length(), name.length() - 1)));
        }
        if (name.startsWith("decimal")) {
            return parts.length == 1
                    ? SqlType.decimal(30, 2)
                    : SqlType.decimal(Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
        }
        return SqlType.of(Kind.valueOf(name.toUpperCase(Locale.ROOT)));
    }

    List<String> rows(long... cuts) throws IOException {
        SourceFile local = SourceFile.local(file);
        AtomicInteger opened = new AtomicInteger();
        SourceFile source = new SourceFile(local.path(), local.length(), local.modified(), () -> {
            opened.incrementAndGet();
            return local.opener().open();
        });
        LoadPlan plan = plan();
        List<String> rows = new ArrayList<>();
        for (int i = 0; i <= cuts.length; i++) {
            Split split = new Split(source, i == 0 ? 0 : cuts[i - 1], i == cuts.length ? source.length() : cuts[i]);
            for (Batch batch : batches(plan, split)) {
                for (int row = 0; row < batch.size(); row++) {
                    rows.add(show(batch, row));
                }
            }
        }
        assertThat(opened).as("the file is opened once for each split").hasValue(cuts.length + 1);
        return rows;
    }

    /** All are read before any is looked at, so a reader that uses a buffer again is found out. */
    List<Batch> batches(LoadPlan plan, Split split) throws IOException {
        List<Batch> batches = new ArrayList<>();
        try (LoadReader reader = Readers.open(plan, split, new LocalFiles())) {
            for (Batch batch = reader.read(); batch != null; batch = reader.read()) {
                batches.add(batch);
            }
        }
        return batches;
    }

    List<String> warnings() throws IOException {
        try (LoadReader reader = Readers.open(plan(), Split.whole(SourceFile.local(file)), new LocalFiles())) {
            assertThat(reader.read()).isNotNull();
            return reader.warnings();
        }
    }

    /** Writes rows of boxed values to the file. */
    Loads write(List<Object[]> rows) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            Export export = new Export(Export.plan(options, fields(), ZONE), out);
            for (Object[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    export.columns()[i].setBoxed(0, row[i]);
                }
                export.writeRow();
            }
            export.finish();
        }
        return this;
    }

    /** As {@link #rows} would give it. */
    String show(Object[] row) {
        return IntStream.range(0, row.length)
                .mapToObj(i -> show(fields().get(i).type(), row[i]))
                .collect(joining("|"));
    }

    static String show(Batch batch, int row) {
        return Stream.of(batch.columns())
                .map(column -> show(column.type(), column.getBoxed(row)))
                .collect(joining("|"));
    }

    private static String show(SqlType type, Object value) {
        if (value instanceof Object[] items) {
            return Stream.of(items)
                    .map(item -> show(type.part(0), item))
                    .toList()
                    .toString();
        }
        if (value instanceof Duration time) {
            return LocalTime.MIDNIGHT.plus(time).toString();
        }
        return value instanceof byte[] bytes
                ? type.isBinary() ? HexFormat.of().formatHex(bytes) : new String(bytes, UTF_8)
                : String.valueOf(value);
    }

    /** The positions of the rows that are read. */
    List<Long> positions() throws IOException {
        return batches(plan(), Split.whole(SourceFile.local(file))).stream()
                .flatMap(batch ->
                        LongStream.of(batch.positions()).limit(batch.size()).boxed())
                .toList();
    }

    List<String> rejects() throws IOException {
        List<String> records = new ArrayList<>();
        for (String name : new File(options.get("rejects")).list((folder, name) -> !name.startsWith("."))) {
            records.addAll(Files.readAllLines(Path.of(options.get("rejects"), name)));
        }
        return records;
    }

    void assertFails(String... parts) {
        assertThatThrownBy(this::rows)
                .isInstanceOf(ByteaException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContainingAll(parts);
    }

    void assertEverySplitGives(List<String> expected) throws IOException {
        assertThat(rows()).isEqualTo(expected);
        for (long cut = 1; cut < Files.size(file); cut++) {
            assertThat(rows(cut)).as("cut at %d", cut).isEqualTo(expected);
        }
    }

    /** The valid lengths are those at which the cut leaves a whole file. */
    void assertEveryTruncationFails(Integer... validLengths) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            if (!List.of(validLengths).contains(length)) {
                assertThatThrownBy(this::rows, "cut at %d", length)
                        .isInstanceOf(ByteaException.class)
                        .hasMessageContaining(file.toString());
            }
        }
    }
}
