package io.bytea.internal.file.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordWriter;
import io.bytea.internal.file.delimited.TextDialect.HeaderPlace;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadOptions.Header;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.WrittenBy;
import io.bytea.internal.file.scalar.ValueTexts;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes CSV, TSV and {@code COPY} text, in UTF-8. */
public final class DelimitedWriter implements RecordWriter {
    private final List<Column> columns;
    private final boolean hasHeader;
    private final ValueTexts texts;
    private final FieldGuard guard;
    private final byte[] separator;
    private final byte[] terminator;
    private final byte[] nullMarker;
    private final boolean isForPostgres;
    private final boolean blankLinesAreSkipped;
    /** Until a row has a value, the names that it lacks. A reader would take a first row that has them all for a header. */
    private @Nullable Set<String> namesUnseen;

    private boolean hasValue;
    private int rowStart;

    public DelimitedWriter(LoadPlan plan, TextDialect dialect) {
        LoadOptions options = plan.options();
        columns = plan.columns();
        hasHeader = options.header() == Header.TRUE || options.header() == Header.MATCH;
        Delimiters delimiters = dialect.delimiters(options);
        separator = delimiters.field().getBytes(UTF_8);
        String marker = options.nullMarker();
        List<byte[]> markers = dialect.nullMarkers(options).stream()
                .map(text -> text.getBytes(UTF_8))
                .toList();
        if (markers.isEmpty()) {
            throw LoadOptions.invalid("nothing would stand for NULL; set the option null, or leave empty-as-null out");
        }
        nullMarker = markers.get(0);
        terminator = (delimiters.terminator().isEmpty() ? "\n" : delimiters.terminator()).getBytes(UTF_8);
        if (marker != null
                && (marker.contains(delimiters.field().substring(0, 1))
                        || marker.indexOf(terminator[0]) >= 0
                        || (delimiters.quotes().exist()
                                && (marker.indexOf(delimiters.quotes().mark()) >= 0
                                        || (!marker.isEmpty()
                                                && delimiters.quotes().opens((byte) marker.charAt(0)))))
                        || !marker.matches(delimiters.hasEndMarker() ? "(?!\\\\\\.$)[^\r\n]*(?<!\\\\)" : "[^\r\n]*"))) {
            throw LoadOptions.invalid(
                    "the option null cannot hold the delimiter, a quote or a line end, or end with an escape");
        }
        guard = delimiters.hasEndMarker()
                ? new Escaping(dialect, delimiters, nullMarker)
                : new Quoting(delimiters, markers, plan);
        WrittenBy program = options.writtenBy();
        isForPostgres = program == WrittenBy.POSTGRES || dialect.style() == TextDialect.Style.POSTGRES;
        texts = new ValueTexts(
                dialect.style() == TextDialect.Style.VERTICA ? BytesFormat.ESCAPE : BytesFormat.CAST,
                plan.zone(),
                program == WrittenBy.SPARK,
                isForPostgres || options.isFireboltsCsv() ? ValueTexts.Booleans.LETTERS : dialect.booleans());
        blankLinesAreSkipped = Boolean.TRUE.equals(options.skipBlankLines());
        namesUnseen = options.header() == Header.AUTO && dialect.headerPlace() != HeaderPlace.NOWHERE
                ? new HashSet<>()
                : null;
    }

    @Override
    public void startFile(Output out) {
        for (int i = 0; hasHeader && i < columns.size(); i++) {
            int mark = out.size();
            guard.protect(out.put(Text.of(columns.get(i).name())), mark, false);
            out.put(i + 1 < columns.size() ? separator : terminator);
        }
    }

    @Override
    public void startRow(Output out) {
        rowStart = out.size();
        if (namesUnseen != null) {
            namesUnseen = columns.stream()
                    .map(column -> column.name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.toCollection(HashSet::new));
        }
    }

    @Override
    public void writeValue(int column, ColumnBuilder values, int row, Output out) {
        if (column > 0) {
            out.put(separator);
        }
        if (values.isNull(row)) {
            out.put(nullMarker);
            return;
        }
        int mark = out.size();
        texts.write(columns.get(column), values, row, out);
        if (isForPostgres) {
            ValueTexts.refuseZeroByte(out.since(mark));
        }
        if (namesUnseen != null) {
            hasValue = true;
            namesUnseen.remove(out.since(mark).toString().strip().toLowerCase(Locale.ROOT));
        }
        guard.protect(out, mark, columns.get(column).rules().forceQuote());
    }

    @Override
    public void endRow(Output out) {
        if (namesUnseen != null && hasValue) {
            if (namesUnseen.isEmpty()) {
                throw LoadOptions.invalid(
                        "the first row holds the columns' names, and would be read as a header; set the option header to true or false");
            }
            namesUnseen = null;
        }
        if (blankLinesAreSkipped && out.size() == rowStart) {
            throw LoadOptions.invalid(
                    "the row would be a blank line; set the option null to some text, or leave skip-blank-lines out");
        }
        out.put(terminator);
    }
}
