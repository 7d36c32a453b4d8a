package io.bytea.internal.sql.copy;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.sql.copy.EngineAdapter.TableColumn;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.statement.FileOptions;
import io.bytea.internal.sql.statement.Statement.Computed;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.Entry;
import io.bytea.internal.sql.statement.Statement.Filler;
import io.bytea.internal.sql.statement.Statement.Loaded;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the fields of a {@code COPY}'s files become its table's columns. */
final class ColumnMapping {
    /**
     * A field of the file.
     *
     * @param column its name in the statement's expressions, and its type
     * @param stored its name in the file
     */
    private record Field(TableColumn column, String stored) {}

    private final Dialect dialect;
    private final List<Field> fields = new ArrayList<>();
    private final Map<String, String> valueOfColumn = new LinkedHashMap<>();
    private final Map<String, String> options;

    /** The stored names are those of the first file, if it is Parquet or ORC. */
    ColumnMapping(CopyFrom copy, List<TableColumn> table, @Nullable List<String> stored, EngineAdapter engine) {
        dialect = engine.dialect();
        List<Entry> entries = copy.entries().isEmpty()
                ? table.stream().<Entry>map(column -> Loaded.of(column.name())).toList()
                : copy.entries();
        StatementRunner.requireDistinct(entries.stream()
                .map(entry -> entry instanceof Filler
                        ? entry.name()
                        : StatementRunner.find(table, entry.name()).name())
                .toList());
        boolean numbered = stored == null
                && entries.stream().anyMatch(entry -> entry instanceof Loaded loaded && loaded.position() > 0);
        for (Entry entry : entries) {
            if (entry instanceof Filler filler) {
                fields.add(new Field(new TableColumn(filler.name(), filler.type(), null, 0), filler.name()));
            } else if (entry instanceof Computed computed) {
                valueOfColumn.put(StatementRunner.find(table, entry.name()).name(), "(" + computed.expression() + ")");
            } else {
                Loaded loaded = (Loaded) entry;
                TableColumn column = StatementRunner.find(table, entry.name());
                String value = Dialect.quoteName(numbered ? addAt(loaded, column) : add(loaded, column, stored));
                valueOfColumn.put(
                        column.name(),
                        loaded.fallback() == null ? value : "COALESCE(" + value + ", " + loaded.fallback() + ")");
            }
        }
        if (fields.isEmpty() || valueOfColumn.isEmpty()) {
            throw SqlState.SYNTAX_ERROR.error(
                    "the column list must read at least one field, and store at least one column");
        }
        // The engine would plan for half a minute before a reader said so.
        Column.checkCount(fields.size());
        if (stored != null && copy.options().byPosition() && stored.size() == fields.size()) {
            List<Integer> places = fields.stream()
                    .map(field -> Names.indexOf(stored, field.stored()))
                    .toList();
            if (places.contains(-1)) {
                IntStream.range(0, fields.size())
                        .forEach(i -> fields.set(i, new Field(fields.get(i).column(), stored.get(i))));
            } else if (!places.equals(places.stream().sorted().toList())) {
                engine.warn("the file has these columns in another order, " + Names.list(stored)
                        + ", and they are matched by name. Vertica would match them by position");
            }
        }
        options = copy.options().forColumns(fields.stream().map(Field::stored).toList());
        fields.forEach(this::addOptions);
        if (numbered) {
            options.put("extra-fields", "drop");
            if ("true".equals(options.put("header", "false"))) {
                options.put("skip", "1");
            }
        }
    }

    /** Returns the field's name. */
    private String add(Loaded entry, TableColumn column, @Nullable List<String> stored) {
        if (stored != null && entry.position() > stored.size()) {
            throw SqlState.UNDEFINED_COLUMN.error(
                    "there is no field $" + entry.position() + "; the file has " + Names.list(stored));
        }
        String name = stored != null && entry.position() > 0
                ? stored.get(entry.position() - 1)
                : entry.field().equals(entry.name()) ? column.name() : entry.field();
        if (fields.stream().noneMatch(field -> field.stored().equals(name))) {
            fields.add(new Field(new TableColumn(name, column.type(), column.length(), column.maxCharacters()), name));
        }
        return name;
    }

    /** The fields before it that nothing takes are read as they are, so that none can be bad. */
    private String addAt(Loaded entry, TableColumn column) {
        if (entry.position() == 0) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("column " + Excerpt.of(entry.name())
                    + " has no field number, though another has; give one to all of them or to none");
        }
        while (fields.size() < entry.position()) {
            String name = unused(fields.size());
            fields.add(new Field(new TableColumn(name, dialect.engine().binaryType(), null, 0), name));
        }
        int index = entry.position() - 1;
        if (fields.get(index).stored().equals(unused(index))) {
            fields.set(index, new Field(column, column.name()));
        }
        return fields.get(index).stored();
    }

    private static String unused(int index) {
        return "$" + (index + 1);
    }

    private void addOptions(Field field) {
        TableColumn column = field.column();
        if (column.length() != null) {
            options.put(FileOptions.key(field.stored(), "type"), column.length().toString());
        } else if (column.maxCharacters() > 0) {
            options.put(FileOptions.key(field.stored(), "max-length"), Integer.toString(column.maxCharacters()));
        } else if (field.stored().equals(unused(fields.indexOf(field)))) {
            options.put(FileOptions.key(field.stored(), "format"), "raw");
        }
    }

    Map<String, String> options() {
        return options;
    }

    /** For the table that reads the files. */
    String definitions() {
        return fields.stream()
                .map(field ->
                        Dialect.quoteName(field.stored()) + " " + field.column().type())
                .collect(joining(", "));
    }

    /** The alias is the name by which the condition may call the rows. */
    EngineAdapter.Insertion insertion(List<String> sources, String alias, @Nullable String condition) {
        String named = fields.stream()
                .map(field -> Dialect.quoteName(field.stored()) + " AS "
                        + Dialect.quoteName(field.column().name()))
                .collect(joining(", "));
        String rows = sources.stream()
                .map(source -> "SELECT " + named + " FROM " + source)
                .collect(joining(" UNION ALL "));
        String columns = valueOfColumn.keySet().stream().map(Dialect::quoteName).collect(joining(", "));
        String query = "SELECT " + String.join(", ", valueOfColumn.values()) + " FROM (" + rows + ") AS "
                + Dialect.quoteName(alias);
        String kept = condition == null ? "TRUE" : "(" + condition + ") IS TRUE";
        return (table, counter) ->
                "INSERT INTO %s (%s) %s WHERE %s(%s)".formatted(table, columns, query, counter, kept);
    }
}
