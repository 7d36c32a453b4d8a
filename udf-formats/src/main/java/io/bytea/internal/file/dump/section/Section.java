package io.bytea.internal.file.dump.section;

import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.delimited.SectionRows;
import io.bytea.internal.file.dump.syntax.TextRules;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rows of one table, which a task can read without the rest of the dump.
 *
 * @param names the columns of {@code COPY} text, or the table as its INSERTs write it where others lie between them
 */
public record Section(Extent extent, Syntax syntax, List<String> names, TextRules rules) implements Serializable {
    /** How the rows are written. */
    public enum Syntax {
        COPY,
        INSERT,
        /** Large objects, as calls of {@code lo_open} and {@code lowrite}. */
        OBJECT_CALLS,
        /** Large objects in a block of the custom format. */
        OBJECT_BLOCK,
        /** A list of the large objects' files in a folder. */
        OBJECT_LIST,
        /** The part of a tar that has the large objects' files. */
        OBJECT_MEMBERS
    }

    public List<Section> locate(DumpFiles files) throws IOException {
        return extent.locate(files, syntax == Syntax.COPY).stream()
                .map(piece -> new Section(piece, syntax, names, rules))
                .toList();
    }

    /** About how much text it takes. A list does not tell. */
    public long size() {
        return syntax == Syntax.OBJECT_LIST ? Extent.PIECE : extent.size();
    }

    public RecordSource open(ColumnMap columns, DumpFiles files) throws IOException {
        return switch (syntax) {
            case COPY -> copyRows(columns, files);
            case INSERT -> new InsertRows(this, columns, extent.open(files));
            case OBJECT_CALLS -> new LargeObjectRows(columns, new ScriptObjects(this, files));
            case OBJECT_BLOCK -> new LargeObjectRows(columns, ArchiveObjects.inBlock((Block) extent, files));
            case OBJECT_LIST -> new LargeObjectRows(columns, ArchiveObjects.inList(extent, files));
            case OBJECT_MEMBERS -> new LargeObjectRows(columns, ArchiveObjects.inTar((Member) extent, files));
        };
    }

    private RecordSource copyRows(ColumnMap columns, DumpFiles files) throws IOException {
        int[] fields = columns.fieldsIn(names);
        IntStream.range(0, fields.length).filter(i -> fields[i] < 0).forEach(columns::requireNoDefault);
        Extent lines = extent.aligned(files);
        SectionRows.Locator locator = (line, offset) -> lines.location("row", line, offset);
        return new SectionRows(
                columns.plan(),
                new SectionRows.Section(fields, names.size(), rules.charset(), extent.hasEnding(), locator),
                lines.open(files));
    }
}
