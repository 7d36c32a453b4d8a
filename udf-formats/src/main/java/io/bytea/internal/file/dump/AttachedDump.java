package io.bytea.internal.file.dump;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.index.Attribute;
import io.bytea.internal.file.dump.index.Database;
import io.bytea.internal.file.dump.index.DumpIndex;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.DumpOptions;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.type.SqlType;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A dump as a read-only catalog. It is indexed once, and again only if its file changes. */
public final class AttachedDump {
    /** The name of a table's own rows, without its children's, ends in this. */
    public static final String ONLY = "$only";

    private static final String PATH = "path";
    private static final List<String> OPTIONS =
            List.of(PATH, "database", "schema-file", "wide-numerics", "infinity", "encoding", "max-record-size");

    private final String path;
    private final LoadOptions options;
    private final Storage storage;
    private final Function<SqlType, String> typeNames;
    private DumpIndex index;

    /** The function gives the engine's name for a type. */
    public AttachedDump(Map<String, String> given, Storage storage, Function<SqlType, String> typeNames) {
        Map<String, String> all = new HashMap<>(Map.of("wide-numerics", "decimal"));
        given.forEach((key, value) -> all.put(requireKnown(key), value));
        String written = all.remove(PATH);
        if (written == null || written.isEmpty()) {
            throw LoadOptions.invalid("the option path must name the dump's file or folder");
        }
        try {
            path = storage.absolute(written);
        } catch (IOException failure) {
            throw CorruptFileErrors.at(written, failure);
        }
        options = LoadOptions.of(all);
        this.storage = storage;
        this.typeNames = typeNames;
        index = read();
    }

    private static String requireKnown(String key) {
        String name = key.toLowerCase(Locale.ROOT);
        if (!OPTIONS.contains(name) && !name.startsWith(DumpOptions.TYPE_PREFIX)) {
            throw LoadOptions.invalid("unknown option " + Excerpt.of(key) + " for a dump; the options are "
                    + String.join(", ", OPTIONS) + " and type.SCHEMA.TABLE.COLUMN");
        }
        return name;
    }

    private DumpIndex read() {
        DumpIndex read = DumpIndex.at(path, options, storage);
        try {
            if (read.databases().size() > 1) {
                throw read.severalDatabases();
            }
            check(read, options);
        } catch (ByteaException error) {
            throw CorruptFileErrors.at(path, error);
        }
        return read;
    }

    /** Fails for an option that names no column or no type, and logs what the dump has that is not followed. */
    static void check(DumpIndex index, LoadOptions options) {
        Map<String, String> unused = new HashMap<>(options.dump().types());
        for (Database database :
                unused.isEmpty() ? List.<Database>of() : index.databases().values()) {
            for (Relation table : database.relations()) {
                for (Attribute column : table.columns()) {
                    String key = DumpTable.overrideKey(table, column.name());
                    String type = unused.remove(key);
                    if (type != null) {
                        DumpColumn.overridden(column, DumpOptions.TYPE_PREFIX + key, type);
                    }
                }
            }
        }
        for (String key : unused.keySet()) {
            throw LoadOptions.invalid("the option " + Excerpt.of(DumpOptions.TYPE_PREFIX + key)
                    + " names no column of the dump; write it as type.SCHEMA.TABLE.COLUMN");
        }
        index.warnings()
                .forEach(warning -> LoggerFactory.getLogger(AttachedDump.class)
                        .warn("{}: {}", index.file().path(), warning));
    }

    private synchronized DumpIndex index() {
        try {
            SourceFile now = storage.file(index.file().path());
            if (now.length() != index.file().length()
                    || now.modified() != index.file().modified()) {
                index = read();
            }
            return index;
        } catch (IOException failure) {
            throw CorruptFileErrors.at(path, failure);
        }
    }

    public List<String> warnings() {
        return index().warnings();
    }

    public List<String> schemas() {
        return Stream.concat(
                        index().database().schemas().stream(),
                        Stream.of(InformationSchema.NAME, TableName.LARGE_OBJECTS.schema()))
                .distinct()
                .sorted()
                .toList();
    }

    /** Finds a schema by its name, or else by that in any case. */
    public @Nullable String schema(String name) {
        return match(schemas(), name);
    }

    private static @Nullable String match(List<String> names, String wanted) {
        if (names.contains(wanted)) {
            return wanted;
        }
        List<String> alike = names.stream().filter(wanted::equalsIgnoreCase).toList();
        // PostgreSQL folds a name without quotes to lower case.
        String folded = wanted.toLowerCase(Locale.ROOT);
        return alike.size() == 1 ? alike.get(0) : alike.contains(folded) ? folded : null;
    }

    /** Returns the names of the tables that can be read. */
    public List<String> tables(String schema) {
        return names(schema(schema), false);
    }

    private List<String> names(@Nullable String schema, boolean withViews) {
        Stream<TableName> own = index().database().relations().stream()
                .filter(relation -> withViews || !relation.isView())
                .map(Relation::name);
        return Stream.concat(
                        own, Stream.of(TableName.LARGE_OBJECTS, InformationSchema.TABLES, InformationSchema.COLUMNS))
                .filter(name -> name.schema().equals(schema))
                .map(TableName::name)
                .toList();
    }

    /** Finds a table or a view as {@link #schema} does. */
    public @Nullable DumpTable table(String schema, String name) {
        DumpIndex current = index();
        Relation relation = current.database().find(new TableName(schema, name));
        String inSchema = relation == null ? schema(schema) : null;
        String found = inSchema == null ? null : match(names(inSchema, true), name);
        if (inSchema != null && found != null) {
            relation = relation(current, new TableName(inSchema, found));
        }
        if (relation != null) {
            return new DumpTable(current, relation, false, options, storage);
        }
        DumpTable whole = name.endsWith(ONLY) ? table(schema, name.substring(0, name.length() - ONLY.length())) : null;
        return whole == null ? null : whole.withoutChildren();
    }

    private @Nullable Relation relation(DumpIndex current, TableName name) {
        if (name.equals(InformationSchema.TABLES)) {
            return InformationSchema.tables(relations());
        }
        if (name.equals(InformationSchema.COLUMNS)) {
            return InformationSchema.columns(relations(), typeNames);
        }
        return name.equals(TableName.LARGE_OBJECTS)
                ? current.database().largeObjects()
                : current.database().find(name);
    }

    /** Returns the dump's own tables and views, in its order. */
    public List<DumpTable> relations() {
        DumpIndex current = index();
        return current.database().relations().stream()
                .map(relation -> new DumpTable(current, relation, false, options, storage))
                .toList();
    }

    /** Null if the dump has none. */
    public @Nullable DumpTable largeObjects() {
        DumpIndex current = index();
        return current.database().hasLargeObjects()
                ? new DumpTable(current, current.database().largeObjects(), false, options, storage)
                : null;
    }

    public String typeName(SqlType type) {
        return typeNames.apply(type);
    }

    public static ByteaException readOnly(String catalog) {
        return SqlState.FEATURE_NOT_SUPPORTED.error("catalog " + Excerpt.of(catalog)
                + " is a dump, which is only read; COPY FROM DATABASE makes tables that can be changed");
    }
}
