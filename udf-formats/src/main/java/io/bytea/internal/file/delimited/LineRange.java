package io.bytea.internal.file.delimited;

import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.io.Split;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a text file that start in one split. */
public final class LineRange {
    private final Split split;
    private final @Nullable RecordStarts starts;
    private final boolean countsLines;
    private long offset;
    public final DelimitedScanner scanner;

    /** Passes over the preamble's records. Without {@code starts}, the first split gets all the rest. */
    public LineRange(TextFile file, Split split, Delimiters delimiters, long preamble, @Nullable RecordStarts starts)
            throws IOException {
        this.split = split;
        this.starts = file.isSeekable() ? starts : null;
        DelimitedScanner head = DelimitedScanner.of(file.openAtStart(), delimiters, file.encoding);
        long passed = 0;
        while (passed < preamble && head.next()) {
            passed++;
        }
        long first = this.starts == null || split.start() <= head.nextOffset()
                ? RecordStarts.UNKNOWN
                : this.starts.firstFrom(split.start());
        countsLines = first == RecordStarts.UNKNOWN;
        scanner = countsLines ? head : file.scanFrom(first, delimiters);
    }

    public boolean next() throws IOException {
        if (starts == null) {
            return split.start() == 0 && scanner.next();
        }
        while (true) {
            offset = scanner.nextOffset();
            if (offset >= split.end() && !split.isLast()) {
                starts.confirm(split.end(), offset);
                return false;
            }
            boolean found = scanner.next();
            if (!found || offset >= split.start()) {
                return found;
            }
        }
    }

    /** Whether other splits read records that come after the current one. */
    boolean isFollowedByOtherSplits() {
        return starts != null
                && !split.isLast()
                && scanner.nextOffset() < split.file().length();
    }

    public RowSource.Location location() {
        return countsLines ? new RowSource.Location("line", scanner.line()) : new RowSource.Location("offset", offset);
    }
}
