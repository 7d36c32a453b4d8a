package io.bytea.internal.file;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.load.LoadReader;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** An attached dump, whose rows are given as {@link Loads} gives them. */
record Attached(AttachedDump dump) {
    /** Options are keys and values in turn. */
    static Attached of(Path path, String... options) {
        Map<String, String> all = new HashMap<>(Loads.of(path, "", options).options());
        all.put("path", path.toString());
        return new Attached(new AttachedDump(all, new LocalFiles(), SqlType::toString));
    }

    DumpTable table(String name) {
        String[] parts = (name.contains(".") ? name : "public." + name).split("\\.", 2);
        return dump.table(parts[0], parts[1]);
    }

    String types(String table) {
        return table(table).fields().stream()
                .map(field -> field.name() + " " + field.type()
                        + (field.type().isNested() ? "<" + field.type().part(0) + ">" : ""))
                .collect(joining(", "));
    }

    /** With no columns, it reads them all. */
    List<String> rows(String name, String... columns) {
        DumpTable table = table(name);
        List<String> names = table.fields().stream().map(Field::name).toList();
        DumpScan scan = table.scan(
                (columns.length == 0 ? names.stream() : Stream.of(columns))
                        .mapToInt(names::indexOf)
                        .toArray(),
                ZoneOffset.UTC);
        return scan.rangesFor(2).stream()
                .flatMap(range ->
                        rows(scan, new Split(scan.file(new LocalFiles()), range.first(), range.end())).stream())
                .toList();
    }

    static List<String> rows(DumpScan scan, Split split) {
        List<String> rows = new ArrayList<>();
        try (LoadReader reader = Readers.open(scan, split, new LocalFiles())) {
            long position = 0;
            for (Batch batch = reader.read(); batch != null; batch = reader.read()) {
                for (int row = 0; row < batch.size(); row++) {
                    // A Flink job resumes after so many rows.
                    assertThat(batch.positions()[row]).isGreaterThan(position);
                    position = batch.positions()[row];
                    rows.add(Loads.show(batch, row));
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return rows;
    }

    void assertFails(String table, String... parts) {
        assertThatThrownBy(() -> rows(table)).isInstanceOf(ByteaException.class).hasMessageContainingAll(parts);
    }
}
