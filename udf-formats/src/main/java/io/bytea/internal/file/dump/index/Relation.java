package io.bytea.internal.file.dump.index;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.dump.syntax.InsertHead;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** A table or a view, as the statements so far have left it. It does not change once the dump has been read. */
public final class Relation {
    /** What a relation is. */
    public enum Kind {
        TABLE,
        PARTITIONED,
        FOREIGN,
        VIEW,
        MATERIALIZED_VIEW
    }

    TableName name;
    Kind kind;
    final List<Attribute> declared = new ArrayList<>();
    final List<Relation> parents = new ArrayList<>();
    final List<Relation> children = new ArrayList<>();
    final List<Section> sections = new ArrayList<>();
    final Set<String> notes = new LinkedHashSet<>();
    final CRC32C checksum = new CRC32C();

    /** Whether all its columns are declared, which needs its parents' definitions too. */
    boolean isDefined;

    boolean hasKey;
    boolean hasData;

    /** Whether its rows are written as its root's. */
    boolean isLoadedViaRoot;

    /** The columns that its rows name, in the order of their first mention. */
    private final Set<String> listed = new LinkedHashSet<>();

    private int partWithRows = -1;
    private @Nullable String refusal;

    Relation(TableName name, Kind kind) {
        this.name = name;
        this.kind = kind;
    }

    /** For a table that no statement defines. */
    public static Relation of(TableName name, List<Attribute> columns, List<Section> sections) {
        Relation table = new Relation(name, Kind.TABLE);
        table.declared.addAll(columns);
        table.sections.addAll(sections);
        table.isDefined = true;
        table.hasData = true;
        return table;
    }

    public TableName name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public boolean isView() {
        return kind == Kind.VIEW || kind == Kind.MATERIALIZED_VIEW;
    }

    public boolean isDefined() {
        return isDefined;
    }

    public boolean hasKey() {
        return hasKey;
    }

    /** Whether the dump gives its rows, though there may be none. */
    public boolean hasData() {
        return hasData;
    }

    public List<Section> sections() {
        return sections;
    }

    public Set<String> notes() {
        return notes;
    }

    /** Of the statements that hold its rows, or of an archive's date. */
    public long checksum() {
        return checksum.getValue();
    }

    public boolean isPartition() {
        return parents.stream().anyMatch(parent -> parent.kind == Kind.PARTITIONED);
    }

    /** Returns itself, and then all that are below it, each once. */
    public List<Relation> withDescendants() {
        return reach(relation -> relation.children);
    }

    public List<Relation> withAncestors() {
        return reach(relation -> relation.parents);
    }

    private List<Relation> reach(Function<Relation, List<Relation>> next) {
        List<Relation> found = new ArrayList<>(List.of(this));
        Set<Relation> seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            next.apply(found.get(i)).stream().filter(seen::add).forEach(found::add);
        }
        return found;
    }

    /** A parent's later column comes last in a child, and only the child's {@code COPY} shows that order. */
    public List<Attribute> columns() {
        Map<String, Attribute> all = new LinkedHashMap<>();
        declared.forEach(column -> all.put(column.name(), column));
        listed.forEach(column -> all.putIfAbsent(column, Attribute.of(column, PgType.UNKNOWN)));
        if (isDefined && parents.isEmpty()) {
            return List.copyOf(all.values());
        }
        Iterator<String> inOrder = listed.iterator();
        return all.values().stream()
                .map(column -> listed.contains(column.name()) ? requireNonNull(all.get(inOrder.next())) : column)
                .toList();
    }

    /** The columns that an INSERT without a list fills. */
    public List<String> insertOrder() {
        return isDefined ? declared.stream().map(Attribute::name).toList() : List.copyOf(listed);
    }

    /** Why its own rows cannot be given as PostgreSQL would have them, if they cannot. */
    public @Nullable String refusal() {
        return refusal;
    }

    /** Returns the partitioned table above this one that its rows are loaded through, if there is one. */
    public @Nullable Relation loadingRoot() {
        boolean isLoadedAbove = withDescendants().stream().anyMatch(relation -> relation.isLoadedViaRoot);
        List<Relation> above = withAncestors();
        for (int i = above.size() - 1; i > 0; i--) {
            if (above.get(i).kind == Kind.PARTITIONED
                    && (isLoadedAbove || !above.get(i).sections.isEmpty())) {
                return above.get(i);
            }
        }
        return null;
    }

    void refuse(String cause) {
        refusal = refusal == null ? cause : refusal;
    }

    boolean hasRows() {
        return withDescendants().stream().anyMatch(relation -> !relation.sections.isEmpty());
    }

    int indexOf(String column) {
        return IntStream.range(0, declared.size())
                .filter(i -> declared.get(i).name().equals(column))
                .findFirst()
                .orElse(-1);
    }

    void inherit(Relation parent) {
        if (!parents.contains(parent) && !parent.withAncestors().contains(this)) {
            parents.add(parent);
            parent.children.add(this);
        }
    }

    void leave(Relation parent) {
        parents.remove(parent);
        parent.children.remove(this);
    }

    void noteColumns(List<String> columns) {
        hasData = true;
        listed.addAll(columns);
    }

    /** Takes the lexer before the first row. Where values go by position, knowing only some of the columns is of no use. */
    void noteColumns(InsertHead head, ScriptLexer lexer) throws IOException {
        if (!isDefined && head.columns() == null) {
            declared.clear();
        }
        noteColumns(head.columnsFor(isDefined, lexer));
    }

    /** Takes the number of the dump that the rows are in, among those that are joined in one file. */
    void noteRows(int part) {
        if (partWithRows >= 0
                && partWithRows != part
                && withAncestors().stream().anyMatch(Relation::hasKey)) {
            refuse(
                    "it has a key, and rows in several places of the joined dumps, of which PostgreSQL would refuse some; read each dump alone");
        }
        hasData = true;
        partWithRows = part;
    }

    void truncate() {
        sections.clear();
        partWithRows = -1;
        refusal = null;
    }
}
