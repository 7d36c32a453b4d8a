package io.bytea.internal.file.delimited;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.io.InputStream;

/** The rows of some {@code COPY} text that lies inside another file. */
public final class SectionRows extends RecordSource {
    private final InputStream text;
    private final DelimitedScanner scanner;
    private final DelimitedFields fields;
    private final Layout layout;
    private final Section section;
    private long offset;

    /** Says where a line of the text is in its file. Lines count from 1, and offsets from 0. */
    public interface Locator {
        Location locate(long line, long offset);
    }

    /**
     * What the rest of the file says about the text.
     *
     * @param fieldOfColumn for each declared column its field, or -1
     * @param hasEndMarker whether the rows end with one, and not with the stream
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Section(int[] fieldOfColumn, int width, String charset, boolean hasEndMarker, Locator locator) {}

    public SectionRows(LoadPlan plan, Section section, InputStream text) {
        super(plan);
        this.text = text;
        this.section = section;
        TextEncoding encoding = TextEncoding.of(section.charset(), new byte[0], false);
        Delimiters delimiters = TextDialect.POSTGRES.delimiters(plan.options());
        // A row of no columns is an empty line, which scans as one field.
        layout = new Layout(delimiters, 0, section.fieldOfColumn(), Math.max(1, section.width()), new byte[0]);
        fields = new DelimitedFields(plan, TextDialect.POSTGRES, encoding, delimiters);
        scanner = DelimitedScanner.of(new ReadBuffer(text, 0, plan.options().maxRecordSize()), delimiters, encoding);
    }

    @Override
    protected boolean next(ColumnBuilder[] columns, int row) throws IOException, BadRow {
        offset = scanner.nextOffset();
        if (!scanner.next()) {
            if (section.hasEndMarker()) {
                throw cutShort();
            }
            return false;
        }
        if (scanner.isEndMarker()) {
            checkEnd();
            return false;
        }
        if (section.hasEndMarker() && !scanner.endedByLineFeed()) {
            throw cutShort();
        }
        fields.read(scanner, layout, columns, row);
        return true;
    }

    private static ByteaException cutShort() {
        return CorruptFileErrors.error("the table's rows are cut short: no \\. ends them");
    }

    /** A compressed stream checks its sum at its end. */
    private void checkEnd() throws IOException {
        boolean isEnd = section.hasEndMarker();
        while (isEnd && scanner.next()) {
            isEnd = scanner.isBlank();
        }
        if (!isEnd) {
            throw CorruptFileErrors.error("the dump is damaged: the table's rows go on after \\.");
        }
    }

    @Override
    public Location location() {
        return section.locator().locate(scanner.line(), offset);
    }

    @Override
    protected Text record() {
        return scanner.record();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
