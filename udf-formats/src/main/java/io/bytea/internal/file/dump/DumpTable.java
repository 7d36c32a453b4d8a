package io.bytea.internal.file.dump;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.index.Attribute;
import io.bytea.internal.file.dump.index.DumpIndex;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.DumpOptions;
import io.bytea.internal.file.plan.FieldRules;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.function.Digests;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * A table of a dump, under the options that it is read with.
 *
 * @param only whether the rows of its children are left out
 */
public record DumpTable(DumpIndex index, Relation relation, boolean only, LoadOptions options, Storage storage) {
    public TableName name() {
        return relation.name();
    }

    public DumpTable withoutChildren() {
        return new DumpTable(index, relation, true, options, storage);
    }

    /** The generated ones too. */
    public List<DumpColumn> columns() {
        return relation.columns().stream().map(this::column).toList();
    }

    public List<DumpColumn> storedColumns() {
        return columns().stream().filter(DumpColumn::isStored).toList();
    }

    public List<Field> fields() {
        return storedColumns().stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList();
    }

    /** An option for a parent's column holds for its children's too. */
    private DumpColumn column(Attribute attribute) {
        Map<String, String> overrides = options.dump().types();
        for (Relation table : overrides.isEmpty() ? List.<Relation>of() : relation.withAncestors()) {
            String key = overrideKey(table, attribute.name());
            if (overrides.containsKey(key)) {
                return DumpColumn.overridden(attribute, DumpOptions.TYPE_PREFIX + key, overrides.get(key));
            }
        }
        return DumpColumn.of(attribute, options);
    }

    static String overrideKey(Relation table, String column) {
        return (table.name() + "." + column).replace("\"", "").toLowerCase(Locale.ROOT);
    }

    /** Those whose rows it has. */
    public List<Relation> sources() {
        return only ? List.of(relation) : relation.withDescendants();
    }

    /** Fails for a view. */
    public DumpTable requireTable() {
        if (relation.isView()) {
            throw refusal(
                    "it is a view, and a dump has only its definition, which is not run; query the tables that it reads");
        }
        return this;
    }

    private ByteaException refusal(String cause) {
        return SqlState.FEATURE_NOT_SUPPORTED.error("cannot read " + Excerpt.of(name().toString()) + ": " + cause);
    }

    /** Fails if its rows would not be those that PostgreSQL has. */
    void requireReadable() {
        requireTable();
        Relation root = relation.loadingRoot();
        if (root != null) {
            throw refusal("its rows are loaded through the partitioned table "
                    + Excerpt.of(root.name().toString()) + ", as under --load-via-partition-root; read that table");
        }
        for (Relation source : sources()) {
            if (source.refusal() != null) {
                throw refusal((source == relation
                                ? ""
                                : "for " + Excerpt.of(source.name().toString()) + ", ")
                        + source.refusal());
            }
        }
    }

    /** Why it may have other rows than the database had. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        List<String> withoutData = sources().stream()
                .filter(DumpTable::lacksData)
                .map(source -> source.name().toString())
                .toList();
        if (withoutData.equals(List.of(name().toString()))) {
            doubts.add("the dump has no data for it, so it reads as empty");
        } else if (!withoutData.isEmpty()) {
            doubts.add("the dump has no data for " + Names.list(withoutData) + ", whose rows it should have");
        }
        if (relation.kind() == Relation.Kind.PARTITIONED
                && relation.withDescendants().size() == 1) {
            doubts.add("the dump has no partition of it; pg_dump -t leaves them out");
        }
        sources().stream().flatMap(source -> source.notes().stream()).distinct().forEach(doubts::add);
        return doubts;
    }

    private static boolean lacksData(Relation table) {
        return !table.hasData()
                && table.kind() != Relation.Kind.PARTITIONED
                && table.withAncestors().stream()
                        .noneMatch(above -> above.kind() == Relation.Kind.PARTITIONED
                                && !above.sections().isEmpty());
    }

    void warn(String warning) {
        LoggerFactory.getLogger(DumpTable.class)
                .warn("{}, table {}: {}", index.file().path(), Excerpt.of(name().toString()), warning);
    }

    void warnOfMissingTypes() {
        List<String> untyped = storedColumns().stream()
                .filter(column -> column.attribute().type().origin() == PgType.Origin.UNKNOWN && !isOverridden(column))
                .map(DumpColumn::name)
                .toList();
        if (!untyped.isEmpty()) {
            warn("the dump has no types for " + Names.list(untyped) + ", which are read as strings"
                    + (relation.isDefined() ? "" : ", and does not tell partitions or children")
                    + "; name a dump of the schema in the option schema-file");
        }
    }

    /** Logs what a reader of the catalog should know before trusting the rows. */
    public void warnReader() {
        doubts().forEach(this::warn);
        warnOfMissingTypes();
    }

    /** Whether an option gives the column its type. */
    public boolean isOverridden(DumpColumn column) {
        return !column.equals(DumpColumn.of(column.attribute(), options));
    }

    /** Plans to read some of the stored columns, by their indexes, and no others. */
    public DumpScan scan(int[] selected, ZoneId zone) {
        List<DumpColumn> stored = storedColumns();
        List<Column> columns = IntStream.of(selected)
                .mapToObj(stored::get)
                .map(column -> new Column(column.name(), column.type(), null, null, false, FieldRules.USUAL))
                .toList();
        LoadPlan plan = new LoadPlan(
                options, columns, IntStream.range(0, selected.length).toArray(), List.of(), zone);
        return scan(plan, DumpScan.Splits.OWN);
    }

    DumpScan scan(LoadPlan plan, DumpScan.Splits splits) {
        return withFiles(files -> DumpScan.of(this, plan, splits, files));
    }

    /** About how many bytes of text its rows are. */
    public long size() {
        return withFiles(
                files -> located(files).stream().mapToLong(Section::size).sum());
    }

    /** The same for this table in any copy of the dump, whatever happens to the other tables there. */
    public String fingerprint() {
        StringBuilder identity = new StringBuilder(
                name() + " " + relation.columns().stream().map(Attribute::name).toList());
        sources().forEach(source -> identity.append(' ').append(source.checksum()));
        return withFiles(files -> {
            for (Section section : index.isSequential() ? List.<Section>of() : located(files)) {
                if (section.extent().hasEnding()) {
                    identity.append(' ').append(Arrays.hashCode(section.extent().tail(files)));
                }
            }
            return HexFormat.of()
                    .formatHex(Digests.digest(identity.toString().getBytes(UTF_8), Digests.Algorithm.SHA256), 0, 16);
        });
    }

    private List<Section> located(DumpFiles files) throws IOException {
        List<Section> sections = new ArrayList<>();
        for (Relation source : sources()) {
            for (Section section : source.sections()) {
                sections.addAll(section.locate(files));
            }
        }
        return sections;
    }

    private interface FileWork<T> {
        T run(DumpFiles files) throws IOException;
    }

    private <T> T withFiles(FileWork<T> work) {
        try (OpenFile main = new OpenFile(index.file());
                DumpFiles files = new DumpFiles(storage, index.file().path(), main)) {
            return work.run(files);
        } catch (IOException | RuntimeException failure) {
            throw CorruptFileErrors.at(index.file().path(), failure);
        }
    }
}
