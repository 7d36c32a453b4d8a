package io.bytea.internal.file.dump;

import static java.util.stream.Collectors.toSet;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.dump.index.Attribute;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.section.ColumnMap;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.dump.section.Extent;
import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.dump.syntax.InsertHead;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.DumpOptions;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.file.scalar.TextValues;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * All that a task needs to read its share of one table, so that no task indexes the dump.
 *
 * @param path of the dump's main file, which had this length and time of change
 * @param parts in the order in which they are stored
 * @param advice by column, the way out of a value that its type cannot hold
 */
public record DumpScan(
        String table,
        LoadPlan plan,
        String path,
        long length,
        long modified,
        boolean isSequential,
        Splits splits,
        List<Part> parts,
        Map<String, String> advice)
        implements Serializable {
    private static final long LARGEST_SPLIT = 128 << 20;

    /** What the splits that tasks are given stand for. */
    public enum Splits {
        /** Ranges of the parts, by their indexes. A catalog's table has these. */
        OWN,
        /** Ranges of the main file, as the engine cuts it. */
        OF_FILE,
        /** Ranges of the folder's files, as the engine lists and cuts them. */
        OF_FOLDER
    }

    /** A section, and the table that it is stored for. */
    public record Part(String table, ColumnMap columns, Section section) implements Serializable {}

    static DumpScan of(DumpTable table, LoadPlan declared, Splits splits, DumpFiles files) throws IOException {
        table.requireReadable();
        declared.columns().forEach(TextValues::checkType);
        List<DumpColumn> stored = table.storedColumns();
        int[] indexes = locate(declared, stored.stream().map(DumpColumn::name).toList(), table.relation());
        List<Column> columns = new ArrayList<>(declared.columns());
        List<String> names = new ArrayList<>(Collections.nCopies(indexes.length, ""));
        List<PgType> types = new ArrayList<>(Collections.nCopies(indexes.length, PgType.UNKNOWN));
        Map<String, String> advice = new HashMap<>();
        for (int i = 0; i < indexes.length; i++) {
            if (indexes[i] >= 0) {
                DumpColumn column = stored.get(indexes[i]);
                columns.set(i, column.rulesFor(columns.get(i)));
                names.set(i, column.name());
                types.set(i, column.attribute().type());
                if (splits == Splits.OWN && !column.type().isText()) {
                    advice.put(column.name(), advice(table, column));
                }
            }
        }
        LoadPlan plan =
                new LoadPlan(declared.options(), columns, declared.selected(), declared.filters(), declared.zone());
        List<Part> parts = new ArrayList<>();
        for (Relation source : table.sources()) {
            Set<String> defaulted = source.columns().stream()
                    .filter(column -> column.hasDefault() || column.generation() != null)
                    .map(Attribute::name)
                    .collect(toSet());
            addParts(source, new ColumnMap(plan, names, types, source.insertOrder(), defaulted), files, parts);
        }
        parts.sort(Comparator.comparingLong(part ->
                part.section().extent().inFolder() ? 0 : part.section().extent().start()));
        SourceFile file = table.index().file();
        return new DumpScan(
                table.name().toString(),
                plan,
                file.path(),
                file.length(),
                file.modified(),
                table.index().isSequential(),
                splits,
                parts,
                advice);
    }

    /** INSERTs that name no columns, of a table that the dump does not define, fill the declared ones in their order. */
    private static int[] locate(LoadPlan declared, List<String> stored, Relation table) {
        boolean isNumbered = !table.isDefined()
                && stored.equals(InsertHead.numberedColumns(declared.columns().size()));
        return isNumbered && Collections.disjoint(stored, declared.names())
                ? IntStream.range(0, stored.size()).toArray()
                : Names.locate(
                        declared,
                        stored,
                        table.isDefined() ? "" : ", or name a dump of the schema in the option schema-file");
    }

    private static void addParts(Relation source, ColumnMap columns, DumpFiles files, List<Part> parts)
            throws IOException {
        String name = source.name().toString();
        try {
            for (Section section : source.sections()) {
                section.locate(files).forEach(piece -> parts.add(new Part(name, columns, piece)));
            }
        } catch (ByteaException error) {
            throw CorruptFileErrors.at("table " + Excerpt.of(name), error);
        }
    }

    private static String advice(DumpTable table, DumpColumn column) {
        String key = (DumpOptions.TYPE_PREFIX + table.name() + "." + column.name()).replace("'", "''");
        return "To read the column as it is written, attach the dump with ('" + key + "' 'string')"
                + (column.isWide()
                        ? "; the option wide-numerics, which is decimal, string or uint256, sets all such columns"
                        : "");
    }

    /** The bounds of a split of the kind {@link Splits#OWN}. */
    public record Range(int first, int end) implements Serializable {}

    /** Returns ranges of about one size, for so many tasks at once. */
    public List<Range> rangesFor(int parallelism) {
        long total = parts.stream().mapToLong(part -> part.section().size()).sum();
        long count = isSequential ? 1 : (total / LARGEST_SPLIT / parallelism + 1) * parallelism;
        long size = Math.max(Extent.PIECE, total / count + 1);
        List<Range> ranges = new ArrayList<>();
        long taken = 0;
        for (int first = 0, next = 1; next <= parts.size(); next++) {
            long before = taken;
            taken += parts.get(next - 1).section().size();
            if (next == parts.size() || taken / size > before / size) {
                ranges.add(new Range(first, next));
                first = next;
            }
        }
        return ranges;
    }

    /** Returns the main file as it was when it was indexed. */
    public SourceFile file(Storage storage) {
        return new SourceFile(
                path, length, modified, () -> storage.file(path).opener().open());
    }

    /** The parts' offsets hold only for the file that was indexed, and the engine may have listed another. */
    public void requireUnchanged(Split split, Storage storage) throws IOException {
        file(storage).requireUnchanged(storage);
        if (splits == Splits.OF_FILE) {
            new SourceFile(split.file().path(), length, modified, split.file().opener()).requireUnchanged(storage);
        }
    }

    /** Returns the parts that a split's task reads. */
    public List<Part> partsIn(Split split) {
        if (splits == Splits.OWN) {
            return parts.subList((int) split.start(), (int) split.end());
        }
        return parts.stream()
                .filter(part -> isIn(split, part.section().extent()))
                .toList();
    }

    private boolean isIn(Split split, Extent extent) {
        if (splits == Splits.OF_FOLDER) {
            // The engine may write the path above the folder in another way.
            String folder = DumpFiles.folderOf(path);
            String ending = folder.substring(folder.lastIndexOf('/', folder.length() - 2) + 1) + extent.name();
            if (!split.file().path().endsWith("/" + ending)) {
                return false;
            }
        }
        boolean isWhole = isSequential
                || plan.options().split() == LoadOptions.Splitting.FALSE
                || (splits == Splits.OF_FILE && extent.inFolder());
        return split.contains(isWhole ? 0 : extent.start());
    }

    /** The file is the split's, and not the source's to close. */
    public RowSource open(List<Part> share, OpenFile file, Storage storage) {
        return new DumpRows(this, share, new DumpFiles(storage, path, file));
    }
}
