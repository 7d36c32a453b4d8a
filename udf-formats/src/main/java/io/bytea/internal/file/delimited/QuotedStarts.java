package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.LoadOptions.Quotes;
import java.io.IOException;

/**
 * Finds a record's start where a line end may be inside quotes. It scans from some way back in each state that the text
 * could be in there, and answers only if those that make sense agree. The idea is from Ge et al., "Speculative Distributed
 * CSV Data Parsing", SIGMOD 2019.
 */
record QuotedStarts(TextFile file, Layout layout) implements RecordStarts {
    private static final int LOOK_BACK = 256 << 10;
    /** Most files have no closing quote to find, so the search for one has a bound. That is the one guess here. */
    private static final int LOOK_AHEAD = 2 << 20;

    private static final int HEAD_RECORDS = 100;
    private static final int LONG_RECORD = 16 << 10;

    /**
     * Where a scan arrives, and what it met on the way.
     *
     * @param strayText text after a closing quote, which is what a scan in the wrong state makes of an opening one
     * @param mostlyRows whether most records had the right number of fields
     */
    private record Arrival(long start, boolean strayText, boolean mostlyRows) {
        boolean refutes(Arrival other) {
            return start != UNKNOWN && !strayText && other.strayText;
        }
    }

    @Override
    public long firstFrom(long position) throws IOException {
        if (position <= 2 * LOOK_BACK) {
            return UNKNOWN;
        }
        Delimiters delimiters = layout.delimiters();
        char mark = (char) delimiters.quotes().mark();
        long line = file.lineStart(position - LOOK_BACK, delimiters);
        Arrival best = scanTo(position, file.scanFrom(line, delimiters), false);
        for (char quote : (mark + (delimiters.quotes().which() == Quotes.BOTH ? "'" : "")).toCharArray()) {
            // The line end puts the scanner in the state of a quoted field that has run over one.
            DelimitedScanner inside = file.scanFrom(line, quote + "\r\n", LOOK_AHEAD, delimiters);
            if (!inside.nextIfWellFormed()) {
                if (!best.mostlyRows() || (quote == mark && !headHasOnlyShortFields())) {
                    return UNKNOWN;
                }
                continue;
            }
            Arrival other = scanTo(position, inside, inside.hasStrayText());
            if (quote == mark && other.refutes(best)) {
                best = other;
            } else if (other.start() != best.start() && !best.refutes(other)) {
                return UNKNOWN;
            }
        }
        return best.start();
    }

    /** Counts the fields of at least one record, which may be the first after the position. */
    private Arrival scanTo(long position, DelimitedScanner records, boolean strayTextBefore) throws IOException {
        boolean strayText = strayTextBefore;
        int lead = 0;
        while (true) {
            long offset = records.nextOffset();
            if (offset >= position && lead != 0) {
                return new Arrival(offset, strayText, lead > 0);
            }
            boolean found = records.nextIfWellFormed();
            if (found && !records.isBlank()) {
                strayText |= records.hasStrayText();
                lead += records.fieldCount() == layout.width() ? 1 : -1;
            }
            if (offset >= position || !found) {
                return new Arrival(offset >= position ? offset : UNKNOWN, strayText, lead > 0);
            }
        }
    }

    /** Where the first records have long fields of many lines, a long stretch without a quote may well be one. */
    private boolean headHasOnlyShortFields() throws IOException {
        DelimitedScanner records = file.scanHead(layout.delimiters());
        for (int i = 0; i < HEAD_RECORDS && records.nextOffset() < LOOK_AHEAD; i++) {
            if (!records.nextIfWellFormed()
                    || (records.spansLines() && records.record().length() > LONG_RECORD)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void confirm(long position, long trueStart) throws IOException {
        long guess = firstFrom(position);
        if (guess != UNKNOWN && guess != trueStart) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error(
                    "a quoted field here holds megabytes of lines that look like rows, so the task that starts at byte offset "
                            + position + " took them for rows; set the option split to false");
        }
    }
}
