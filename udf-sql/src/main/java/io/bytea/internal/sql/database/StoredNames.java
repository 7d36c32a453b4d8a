package io.bytea.internal.sql.database;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.plan.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives tables and columns names that the target can have. They depend on the dump alone, so that every run gives the same. */
record StoredNames(boolean plain) {
    /** What would lead out of a folder, hide one, or be read as a pattern or a partition. Some catalogs are folders too. */
    private static final Pattern UNSAFE = Pattern.compile("^\\.|[/\\\\:*?\"<>|%#=\\[\\]{},\\p{Cntrl}]");

    private static final Pattern NOT_PLAIN = Pattern.compile("\\W");

    Map<TableName, TableName> ofTables(AttachedDump dump) {
        Map<String, List<String>> bySchema = new LinkedHashMap<>();
        Stream.concat(dump.relations().stream().map(DumpTable::name), Stream.of(TableName.LARGE_OBJECTS))
                .forEach(name -> bySchema.computeIfAbsent(name.schema(), schema -> new ArrayList<>())
                        .add(name.name()));
        Map<String, String> schemas = Names.distinct(List.copyOf(bySchema.keySet()), this::allowed);
        Map<TableName, TableName> names = new HashMap<>();
        bySchema.forEach((schema, tables) -> Names.distinct(tables, this::allowed)
                .forEach((table, stored) -> names.put(
                        new TableName(schema, table), new TableName(requireNonNull(schemas.get(schema)), stored))));
        return names;
    }

    private String allowed(String name) {
        return plain
                ? NOT_PLAIN.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT)
                : UNSAFE.matcher(name).replaceAll("_");
    }
}
