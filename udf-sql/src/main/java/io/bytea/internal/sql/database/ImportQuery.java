package io.bytea.internal.sql.database;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpColumn;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.sql.dialect.Dialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The query for the rows that one table is to get, and the notes on how they differ from the database's. */
final class ImportQuery {
    private final List<String> definitions = new ArrayList<>();
    private final List<String> values = new ArrayList<>();
    private final List<String> notes;
    private final String from;

    /** Takes the name of the dump's catalog. */
    ImportQuery(String catalog, AttachedDump dump, Selection.Item item, CatalogAdapter catalogs) {
        DumpTable table = item.table();
        List<DumpColumn> columns = table.columns();
        Map<String, String> names =
                Names.distinct(columns.stream().map(DumpColumn::name).toList(), name -> name);
        UnaryOperator<String> quoted = name -> Dialect.quoteName(requireNonNull(names.get(name)));
        String stored = table.storedColumns().stream()
                .map(column -> quoted.apply(column.name()))
                .collect(joining(", "));
        from = item.parts().size() == 1
                ? source(catalog, item.parts().get(0), quoted)
                : item.parts().stream()
                        .map(part -> "SELECT " + stored + " FROM " + source(catalog, part, quoted))
                        .collect(joining(" UNION ALL ", "(", ") AS t"));
        notes = new ArrayList<>(item.notes());
        item.parts().forEach(part -> notes.addAll(part.doubts()));
        for (DumpColumn column : columns) {
            String name = quoted.apply(column.name());
            String type = dump.typeName(column.type());
            String value = column.isStored() ? name : generated(table, column, type, quoted, catalogs);
            if (value != null) {
                definitions.add(name + " " + type);
                values.add(value + " AS " + name);
                note(column, column.note());
                note(
                        column,
                        column.name().equals(names.get(column.name())) ? "" : "stored as " + names.get(column.name()));
            }
        }
        boolean hasDefault =
                columns.stream().anyMatch(column -> column.attribute().hasDefault());
        if ((hasDefault || table.relation().hasKey()) && !table.name().equals(TableName.LARGE_OBJECTS)) {
            notes.add("its " + (!hasDefault ? "keys" : table.relation().hasKey() ? "keys and defaults" : "defaults")
                    + " are left out");
        }
    }

    /** The columns are named by position, since the engine may not tell names apart that differ in case. */
    private static String source(String catalog, DumpTable part, UnaryOperator<String> quoted) {
        boolean needsSuffix = part.only() && part.relation().withDescendants().size() > 1;
        List<String> name =
                List.of(catalog, part.name().schema(), part.name().name() + (needsSuffix ? AttachedDump.ONLY : ""));
        return Dialect.quoteName(name)
                + part.storedColumns().stream()
                        .map(column -> quoted.apply(column.name()))
                        .collect(joining(", ", " AS t(", ")"));
    }

    /** Null if the column is left out. */
    private @Nullable String generated(
            DumpTable table, DumpColumn column, String type, UnaryOperator<String> quoted, CatalogAdapter catalogs) {
        String expression = new GeneratedColumn(table, column).translate(quoted);
        String value = expression == null ? null : "CAST(" + expression + " AS " + type + ")";
        try {
            if (value != null) {
                catalogs.check("SELECT " + value + " FROM " + from);
            }
        } catch (Exception refused) {
            value = null;
        }
        note(
                column,
                (value == null
                                ? "left out, since the engine might not compute it as PostgreSQL does: "
                                : "computed as ")
                        + column.attribute().generation());
        return value;
    }

    private void note(DumpColumn column, String note) {
        if (!note.isEmpty()) {
            notes.add("column " + column.name() + ": " + note);
        }
    }

    List<String> notes() {
        return notes;
    }

    /** In the engine's own SQL. */
    String columns() {
        return String.join(", ", definitions);
    }

    /** Takes the name of the function that counts the rows. */
    String sql(String counter) {
        return "SELECT " + String.join(", ", values) + " FROM " + from + " WHERE " + counter + "(TRUE)";
    }
}
