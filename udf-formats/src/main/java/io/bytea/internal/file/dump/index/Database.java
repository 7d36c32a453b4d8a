package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.section.LargeObjectRows;
import io.bytea.internal.file.dump.syntax.PgType;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The schemas, types and tables of one database in a dump. */
public final class Database {
    final Set<String> schemas = new TreeSet<>(Set.of(TableName.PUBLIC));
    final Map<TableName, PgType> types = new HashMap<>();
    final Map<TableName, Relation> relations = new LinkedHashMap<>();

    /** The fields of each composite type, which a table may be made of. */
    final Map<TableName, List<Attribute>> composites = new HashMap<>();

    /** Where an extension may have types that the dump does not list. */
    final Set<String> extensionSchemas = new HashSet<>();

    private final Relation largeObjects = Relation.of(
            TableName.LARGE_OBJECTS,
            List.of(Attribute.of(LargeObjectRows.NUMBER, "oid"), Attribute.of(LargeObjectRows.DATA, "bytea")),
            List.of());

    Database() {
        largeObjects.hasKey = true;
    }

    public Set<String> schemas() {
        return schemas;
    }

    /** In the dump's order, and without the large objects. */
    public Collection<Relation> relations() {
        return relations.values();
    }

    public @Nullable Relation find(TableName name) {
        return relations.get(name);
    }

    public Relation largeObjects() {
        return largeObjects;
    }

    /** For a statement that creates a large object, whose data may have been left out. */
    void expectLargeObjects() {
        largeObjects.hasData = !largeObjects.sections.isEmpty();
    }

    public boolean hasLargeObjects() {
        return !largeObjects.sections.isEmpty() || !largeObjects.hasData;
    }

    boolean hasTables() {
        return hasLargeObjects() || relations().stream().anyMatch(relation -> !relation.isView());
    }

    Relation add(Relation relation) {
        schemas.add(relation.name.schema());
        relations.put(relation.name, relation);
        return relation;
    }

    /** Partitions go with their table. Children do too, since the statement would fail if it left them. */
    void drop(Relation dropped) {
        for (Relation relation : dropped.withDescendants()) {
            List.copyOf(relation.parents).forEach(relation::leave);
            relations.remove(relation.name);
        }
    }

    /** Leaves the definitions. */
    void forgetRows() {
        for (Relation relation : relations()) {
            relation.truncate();
            relation.hasData = false;
        }
        largeObjects.truncate();
    }
}
