package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.file.plan.WrittenBy;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first records of a delimited file, as they compare with the declared columns. */
final class FilePreamble {
    private static final Pattern ANNOUNCEMENT = Pattern.compile("(\"?)sep=([^\"\\w])\\1", Pattern.CASE_INSENSITIVE);

    final LoadPlan plan;
    final TextFile file;
    /** By the options, or by a {@code sep=} line. */
    final Delimiters usual;
    /** Whether one of those two named the delimiter. */
    final boolean isDelimiterKnown;
    /** How many records are passed over whatever they hold. */
    final long preamble;

    private final DelimitedFields fields;
    private final List<String> wanted;

    FilePreamble(LoadPlan plan, TextFile file, DelimitedFields fields, Delimiters byOptions) throws IOException {
        this.plan = plan;
        this.file = file;
        this.fields = fields;
        String announced = byOptions.hasEndMarker() || plan.options().writtenBy() != null
                ? null
                : announcedDelimiter(file, byOptions);
        boolean given = plan.options().delimiter() != null;
        usual = announced == null || given ? byOptions : byOptions.withField(announced);
        isDelimiterKnown = announced != null || given;
        preamble = Math.max(plan.options().skip(), announced == null ? 0 : 1);
        wanted = plan.columns().stream()
                .map(column -> column.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Reads the line with which a spreadsheet names its delimiter. */
    private static @Nullable String announcedDelimiter(TextFile file, Delimiters delimiters) throws IOException {
        DelimitedScanner lines =
                file.scanHead(Delimiters.LINES.withBareCarriageReturns(delimiters.bareCarriageReturns()));
        Matcher announcement = ANNOUNCEMENT.matcher(
                lines.nextIfWellFormed() && lines.record().length() < 10
                        ? lines.record().toString()
                        : "");
        return announcement.matches() ? announcement.group(2) : null;
    }

    Layout byPosition(long recordsAbove) {
        return Layout.byPosition(usual, recordsAbove, wanted.size());
    }

    /** Returns how many of the declared names the record holds. */
    int matches(DelimitedScanner record) {
        Set<String> names = new HashSet<>();
        for (int i = 0; i < record.fieldCount(); i++) {
            names.add(name(record, i).toLowerCase(Locale.ROOT));
        }
        int matches = 0;
        for (String name : wanted) {
            matches += names.contains(name) ? 1 : 0;
        }
        return matches;
    }

    /** Returns the line of the first record before the given one that would load with a value in it, or 0. */
    long firstRow(Delimiters delimiters, long before) throws IOException {
        DelimitedScanner record = file.scanHead(delimiters);
        for (long index = 0; index < before && record.nextIfWellFormed(); index++) {
            if (index >= preamble && !record.isBlank() && !columnsFilled(record).isEmpty()) {
                return record.line();
            }
        }
        return 0;
    }

    DelimitedScanner scanTo(Delimiters delimiters, long wantedIndex) throws IOException {
        DelimitedScanner record = file.scanHead(delimiters);
        for (long index = 0; index <= wantedIndex; index++) {
            record.next();
        }
        return record;
    }

    Layout layoutUnder(Delimiters delimiters, long index) throws IOException {
        long rowAbove = firstRow(delimiters, index);
        DelimitedScanner record = scanTo(delimiters, index);
        if (rowAbove > 0) {
            throw LoadOptions.invalid("line " + record.line() + " holds the columns' names, but line " + rowAbove
                    + " above it would load as a row. Set the option skip to " + index
                    + " to drop what is above the names, or header to false if they are data");
        }
        Column.checkCount(record.fieldCount());
        List<String> names = IntStream.range(0, record.fieldCount())
                .mapToObj(i -> name(record, i))
                .toList();
        int[] fieldOfColumn = Names.locate(plan, names, ", or header to false if line " + record.line() + " is data");
        // Firebolt's COPY lets columns be missing unasked, so a wrong delimiter would load rows of nothing but NULL.
        if (plan.options().writtenBy() == WrittenBy.FIREBOLT && matches(record) == 0) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error("line " + record.line() + " names none of the columns: it has "
                    + Names.list(names) + ". Check the delimiter, or load by position, with no header");
        }
        byte[] header = record.record().copy();
        return new Layout(delimiters, index + 1, fieldOfColumn, names.size(), header);
    }

    String text(DelimitedScanner record, int index) {
        Text text = Objects.requireNonNullElse(fields.text(record, index), record.field(index));
        return new String(text.array(), text.from(), text.length(), file.encoding.scanned());
    }

    private String name(DelimitedScanner record, int index) {
        String name = text(record, index).replace('\u00a0', ' ').strip();
        // A blank before a quote hides the quote from the scanner.
        return name.length() > 2 && name.startsWith("\"") && name.endsWith("\"")
                ? name.substring(1, name.length() - 1)
                : name;
    }

    /** Returns the columns that would get a value if the record were loaded by position. */
    List<Column> columnsFilled(DelimitedScanner record) {
        ColumnBuilder[] row = fields.tryToRead(record, byPosition(0));
        return IntStream.range(0, wanted.size())
                .filter(i -> row != null && !row[i].isNull(0))
                .mapToObj(plan.columns()::get)
                .toList();
    }
}
