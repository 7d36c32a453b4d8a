package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadOptions.Splitting;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.WrittenBy;
import io.bytea.internal.file.scalar.TextValues;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV, TSV, PostgreSQL or Vertica text file. */
public final class DelimitedRows extends RecordSource {
    /** One task reads such a file quickly, and can give line numbers. */
    private static final long SMALL_FILE = 4 << 20;

    private static final long TAIL = 256 << 10;

    private final LineRange lines;
    private final Layout layout;
    private final DelimitedFields fields;
    private final boolean skipsBlankLines;
    private final boolean watchesForHeader;
    private final boolean doubtsSingleQuotes;
    private final Splitting splitting;

    public DelimitedRows(LoadPlan plan, TextDialect dialect, OpenFile opened, Split split) throws IOException {
        super(plan);
        LoadOptions options = plan.options();
        plan.columns().forEach(TextValues::checkType);
        // PostgreSQL converts a file before it looks at any field.
        TextFile file = new TextFile(opened, plan, options.writtenBy() == WrittenBy.POSTGRES);
        Delimiters delimiters = file.withLineEnds(dialect.delimiters(options));
        if (options.terminator() == null && !delimiters.terminator().isEmpty()) {
            file.refuseCarriageReturns(delimiters);
        }
        fields = new DelimitedFields(plan, dialect, file.encoding, delimiters);
        layout = options.header() == LoadOptions.Header.MATCH
                ? HeaderLine.demand(new FilePreamble(plan, file, fields, delimiters))
                : switch (dialect.headerPlace()) {
                    case NOWHERE ->
                        Layout.byPosition(
                                delimiters, options.skip(), plan.columns().size());
                    case FIRST_LINE -> HeaderLine.allow(new FilePreamble(plan, file, fields, delimiters));
                    case FIRST_LINES -> new HeaderSearch(new FilePreamble(plan, file, fields, delimiters)).find();
                };
        FirstRows.check(plan, file, layout, fields);
        doubtsSingleQuotes = options.writtenBy() == null && options.quotes() == null;
        skipsBlankLines = Objects.requireNonNullElse(options.skipBlankLines(), layout.width() > 1);
        watchesForHeader =
                options.header() == LoadOptions.Header.AUTO && layout.width() > 1 && layout.header().length > 0;
        splitting = options.split();
        lines = new LineRange(file, split, layout.delimiters(), layout.preamble(), recordStarts(file, split));
    }

    /** Null if the file is not to be shared. Every split of a file comes to the same answer. */
    private @Nullable RecordStarts recordStarts(TextFile file, Split split) throws IOException {
        Delimiters delimiters = layout.delimiters();
        // Seen from the middle of a file, a backslash cannot be told from the second half of a character.
        if (splitting == Splitting.FALSE
                || !file.isSeekable()
                || !delimiters.allowSplitting()
                || (split.start() == 0 && split.isLast())
                || (delimiters.escape() >= 0 && file.encoding.hasAsciiTrails())) {
            return null;
        }
        if (splitting == Splitting.AUTO
                && (file.length() <= SMALL_FILE || (delimiters.hasEndMarker() && !endsWithItsData(file)))) {
            return null;
        }
        return delimiters.quotes().exist() && delimiters.quotes().spanLines()
                ? new QuotedStarts(file, layout)
                : RecordStarts.afterLineEnds(file, delimiters);
    }

    /** A file that goes on after its end marker, as a script does, most often shows it in its last lines. */
    private boolean endsWithItsData(TextFile file) throws IOException {
        DelimitedScanner tail =
                file.scanFrom(file.lineStart(file.length() - TAIL, layout.delimiters()), layout.delimiters());
        boolean lastIsRow = true;
        while (tail.nextIfWellFormed()) {
            if (tail.isEndMarker()) {
                return lastIsRow && tail.nextOffset() == file.length();
            }
            lastIsRow = tail.isBlank() ? lastIsRow : fields.hasWidth(tail, layout.width());
        }
        return lastIsRow;
    }

    @Override
    protected boolean next(ColumnBuilder[] columns, int row) throws IOException, BadRow {
        DelimitedScanner record = lines.scanner;
        do {
            if (!lines.next()) {
                return false;
            }
            if (record.isEndMarker()) {
                if (splitting == Splitting.AUTO && lines.isFollowedByOtherSplits()) {
                    throw SqlState.BAD_COPY_FILE_FORMAT.error(
                            "\\. ends the data here, but other tasks are reading the rows that follow it; set the option split to false to stop here, or take this line out");
                }
                return false;
            }
        } while (skipsBlankLines
                && record.fieldCount() == 1
                && (layout.width() > 1 ? record.record().trim() : record.record()).length() == 0);
        if (watchesForHeader && record.record().contentEquals(layout.header())) {
            throw new BadRow(
                    "the line repeats the header, as where two files were joined; set the option header to true if it is data");
        }
        if (doubtsSingleQuotes && record.hasSingleQuotedLines() && isRowsWithoutSingleQuotes(record)) {
            throw LoadOptions.invalid(
                    "apostrophes join lines here that would each load as a row; set the option quotes to double if they are rows, or to both if they are one value");
        }
        fields.read(record, layout, columns, row);
        return true;
    }

    private boolean isRowsWithoutSingleQuotes(DelimitedScanner record) throws IOException {
        DelimitedScanner line = record.rescan(
                layout.delimiters().withQuotes(layout.delimiters().quotes().withoutApostrophes()));
        while (line.nextIfWellFormed()) {
            if (!line.isBlank() && !fields.loads(line, layout)) {
                return false;
            }
        }
        return line.nextOffset() == record.record().length();
    }

    @Override
    public Location location() {
        return lines.location();
    }

    @Override
    public List<String> warnings() {
        return fields.warnings();
    }

    @Override
    protected Text record() {
        return lines.scanner.record();
    }
}
