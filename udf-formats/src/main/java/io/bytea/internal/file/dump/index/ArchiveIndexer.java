package io.bytea.internal.file.dump.index;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.dump.section.ArchiveInput;
import io.bytea.internal.file.dump.section.Block;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.dump.section.Extent;
import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.dump.syntax.InsertHead;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.dump.syntax.TextRules;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the tables' data in the custom, directory and tar formats. Damage to one table's leaves the others readable. */
record ArchiveIndexer(Session session, DumpFiles files) {
    /** Takes a custom archive, or the {@code toc.dat} of a folder. */
    void indexFile() throws IOException {
        ArchiveInput in = new ArchiveInput(files.main().content(0), 0);
        TableOfContents contents = new TableOfContents(in, session);
        Map<Integer, Extent> blocks = contents.isCustom ? blocks(contents, in) : Map.of();
        // A list of large objects that is cut at the end of a line looks whole.
        List<Extent> lists = contents.isCustom
                ? List.of()
                : listsOf(contents).stream().<Extent>map(Extent.FolderFile::new).toList();
        boolean isListCut = !lists.isEmpty() && countListed(lists, files) < contents.largeObjects;
        for (TableOfContents.Data data : contents.data) {
            Extent extent = contents.isCustom
                    ? blocks.getOrDefault(data.number(), new Extent.Missing("block " + data.number()))
                    : isListCut && data.table() == null
                            ? new Extent.Missing("a part of " + data.file() + " or of another list of large objects")
                            : new Extent.FolderFile(data.file());
            add(contents, data, extent, contents.isCustom ? Section.Syntax.OBJECT_BLOCK : Section.Syntax.OBJECT_LIST);
        }
    }

    /** Returns the names of the files that list the large objects. */
    private static List<String> listsOf(TableOfContents contents) {
        return contents.data.stream()
                .filter(data -> data.table() == null)
                .map(TableOfContents.Data::file)
                .toList();
    }

    /** Returns -1 if a list cannot be read. */
    static long countListed(List<Extent> lists, DumpFiles files) {
        long listed = 0;
        for (Extent extent : lists) {
            try (InputStream list = extent.open(files)) {
                for (ScriptLexer lines = ScriptLexer.skimming(list, TextRules.USUAL);
                        lines.skipBlanks();
                        lines.skipLine()) {
                    listed++;
                }
            } catch (IOException | ByteaException damaged) {
                return -1;
            }
        }
        return listed;
    }

    private Map<Integer, Extent> blocks(TableOfContents contents, ArchiveInput in) throws IOException {
        NavigableMap<Long, Integer> starts = new TreeMap<>();
        long end = files.main().length();
        if (contents.data.stream().allMatch(data -> data.offset() >= 0)) {
            contents.data.forEach(data -> starts.put(data.offset(), data.number()));
        } else {
            end = walk(contents.data.size(), in, starts);
        }
        Map<Integer, Extent> blocks = new HashMap<>();
        for (Map.Entry<Long, Integer> start : starts.entrySet()) {
            long next = Objects.requireNonNullElse(starts.higherKey(start.getKey()), end);
            blocks.put(start.getValue(), new Block(start.getValue(), start.getKey(), next, contents.algorithm));
        }
        return blocks;
    }

    /** Finds the blocks of a dump that was written to a pipe, up to any damage. Returns where it stopped. */
    private static long walk(int count, ArchiveInput in, Map<Long, Integer> starts) throws IOException {
        try {
            while (starts.size() < count) {
                long start = in.position();
                int kind = in.oneByte();
                if (kind != ArchiveInput.DATA_BLOCK && kind != ArchiveInput.LARGE_OBJECTS_BLOCK) {
                    break;
                }
                starts.put(start, in.integer());
                if (kind == ArchiveInput.DATA_BLOCK) {
                    in.skipChunks();
                }
                while (kind == ArchiveInput.LARGE_OBJECTS_BLOCK && in.integer() != 0) {
                    in.skipChunks();
                }
            }
        } catch (ByteaException | EOFException damaged) {
            // Reading the tables from here on reports it.
        }
        return in.position();
    }

    void indexTar() throws IOException {
        TarContents tar = new TarContents(files);
        TableOfContents contents;
        try (InputStream stream = tar.contents().open(files)) {
            contents = new TableOfContents(new ArchiveInput(stream, 0), session);
        }
        List<String> lists = listsOf(contents);
        for (TableOfContents.Data data : contents.data) {
            if (data.table() != null) {
                add(contents, data, tar.find(data.file()), Section.Syntax.OBJECT_MEMBERS);
            } else if (data.file().equals(lists.get(0))) {
                for (Extent part : tar.largeObjects(lists)) {
                    add(contents, data, part, Section.Syntax.OBJECT_MEMBERS);
                }
            }
        }
    }

    private void add(TableOfContents contents, TableOfContents.Data data, Extent extent, Section.Syntax ofObjects) {
        TableName name = data.table();
        Relation owner;
        Section section;
        if (name == null) {
            owner = session.database().largeObjects();
            section = new Section(extent, ofObjects, List.of(), session.rules);
        } else if (data.copy().isBlank()) {
            owner = ownerOfInserts(name, extent);
            section = new Section(extent, Section.Syntax.INSERT, List.of(), session.rules);
        } else {
            StatementCursor in = StatementCursor.of(
                    data.copy().substring(0, Math.max(0, data.copy().lastIndexOf(';'))));
            CopyStatement copy = in.accept("copy") ? CopyStatement.parse(in) : null;
            if (copy == null) {
                throw CorruptFileErrors.error(
                        "the dump is damaged: table " + Excerpt.of(name.toString()) + " has no COPY statement");
            }
            session.searchPath = List.of(name.schema());
            owner = session.ownerOfRows(copy.table(), name);
            section = new Section(extent, Section.Syntax.COPY, copy.fieldsOf(owner), session.rules);
        }
        owner.hasData = true;
        owner.checksum.update(contents.date.array());
        owner.sections.add(section);
    }

    /** Only the first statement tells the columns of a table that is not defined, and whether a partition is loaded through its root. */
    private Relation ownerOfInserts(TableName name, Extent extent) {
        Relation known = session.database().find(name);
        if (known != null && known.isDefined && !known.isPartition()) {
            return known;
        }
        session.searchPath = List.of(name.schema());
        try (InputStream text = extent.open(files)) {
            ScriptLexer lexer = ScriptLexer.skimming(text, session.rules);
            InsertHead head = lexer.skipComments() ? new InsertHead.Reader(lexer).read() : null;
            if (head != null && head.rows() != InsertHead.Rows.QUERY) {
                Relation owner = session.ownerOfRows(head.table(), name);
                owner.noteColumns(head, lexer);
                return owner;
            }
        } catch (IOException | ByteaException damaged) {
            // Reading the table reports it.
        }
        return session.findOrAdd(List.of(name.schema(), name.name()));
    }
}
