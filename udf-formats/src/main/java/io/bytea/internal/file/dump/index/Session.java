package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.dump.syntax.TextRules;
import io.bytea.internal.file.dump.syntax.TypeParser;
import io.bytea.internal.function.Charsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a connection that restores a dump would keep between statements. */
final class Session {
    private static final List<String> USUAL_PATH = List.of(TableName.PUBLIC);

    final Map<String, Database> databases = new LinkedHashMap<>();
    final Set<String> connected = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    private final Supplier<Database> template;
    private final @Nullable String fixedCharset;
    private String current = "";
    List<String> searchPath = USUAL_PATH;
    TextRules rules = TextRules.USUAL;

    /** Counts the dumps that are joined in one file. */
    int part;

    /** The charset is the user's or a byte-order mark's, and holds whatever the dump says. */
    Session(Supplier<Database> template, @Nullable String fixedCharset) {
        this.template = template;
        this.fixedCharset = fixedCharset;
        reset();
    }

    void connect(String database) {
        current = database;
        connected.add(database);
        reset();
    }

    void reset() {
        searchPath = USUAL_PATH;
        rules = new TextRules(
                Objects.requireNonNullElse(fixedCharset, TextRules.USUAL.charset()),
                true,
                rules.addedCarriageReturns());
    }

    Database database() {
        return databases.computeIfAbsent(current, name -> template.get());
    }

    void set(String setting, List<String> values) {
        String value = values.isEmpty() ? "default" : values.get(0);
        boolean isDefault = value.equals("default");
        switch (setting) {
            case "search_path" -> searchPath = isDefault ? USUAL_PATH : values;
            case "client_encoding" ->
                rules = new TextRules(
                        fixedCharset != null
                                ? fixedCharset
                                : Charsets.named(isDefault ? "UTF8" : value).name(),
                        rules.standardStrings(),
                        rules.addedCarriageReturns());
            case "standard_conforming_strings" ->
                rules = new TextRules(
                        rules.charset(), !Set.of("off", "false").contains(value), rules.addedCarriageReturns());
            default -> {}
        }
    }

    /** Returns the name that a new table or type gets. */
    TableName newName(List<String> parts) {
        return candidates(parts).get(0);
    }

    private List<TableName> candidates(List<String> parts) {
        String name = parts.get(parts.size() - 1);
        if (parts.size() > 1) {
            return List.of(new TableName(parts.get(parts.size() - 2), name));
        }
        List<String> schemas = searchPath.stream()
                .filter(schema -> !Set.of("", "$user", "pg_catalog").contains(schema))
                .toList();
        return (schemas.isEmpty() ? USUAL_PATH : schemas)
                .stream().map(schema -> new TableName(schema, name)).toList();
    }

    @Nullable
    Relation find(List<String> parts) {
        return candidates(parts).stream()
                .map(database()::find)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A dump of data alone has rows for tables that it does not create. */
    Relation findOrAdd(List<String> parts) {
        Relation found = find(parts);
        return found != null ? found : database().add(new Relation(newName(parts), Relation.Kind.TABLE));
    }

    /** Returns the table whose rows these are. Under --load-via-partition-root, that is a partition of the target. */
    Relation ownerOfRows(List<String> target, @Nullable TableName dumped) {
        Relation table = findOrAdd(target);
        Relation partition = dumped == null ? null : database().find(dumped);
        if (partition == null
                || partition == table
                || table.kind != Relation.Kind.PARTITIONED
                || !partition.withAncestors().contains(table)) {
            return table;
        }
        partition.isLoadedViaRoot = true;
        return partition;
    }

    PgType readType(StatementCursor in) {
        return TypeParser.read(in, this::findType);
    }

    private @Nullable PgType findType(List<String> parts) {
        for (TableName name : candidates(parts)) {
            PgType defined = database().types.get(name);
            if (defined != null) {
                return defined;
            }
            if (database().find(name) != null || database().extensionSchemas.contains(name.schema())) {
                // The extension lo has a domain over oid.
                return name.name().equals("lo")
                        ? PgType.named("oid", PgType.Origin.BUILT_IN)
                        : PgType.named(name.name(), PgType.Origin.USER);
            }
        }
        return null;
    }
}
