package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.file.scalar.TextValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of some {@code COPY} text that lies inside another file, up to its end marker. */
public final class SectionRows extends RecordSource {
    private final InputStream text;
    private final DelimitedScanner scanner;
    private final DelimitedFields fields;
    private final Layout layout;
    private final Section section;

    /**
     * What the rest of the file says about the text.
     *
     * @param names of its fields
     * @param linesBefore in a text file; null where the section is all that has lines
     * @param title tells its rejects from those of the file's other sections
     */
    public record Section(
            List<String> names, String charset, @Nullable Long linesBefore, String title) {}

    public SectionRows(LoadPlan plan, TextDialect dialect, Section section, InputStream text) {
        super(plan);
        plan.columns().forEach(TextValues::checkType);
        this.text = text;
        this.section = section;
        LoadOptions options = plan.options();
        TextEncoding encoding = TextEncoding.of(
                options.encoding() == null ? section.charset() : options.encoding(), new byte[0], false);
        Delimiters delimiters = dialect.delimiters(options);
        List<String> names = section.names();
        layout = new Layout(delimiters, 0, Names.locate(plan, names, ""), names.size(), new byte[0]);
        fields = new DelimitedFields(plan, dialect, encoding, delimiters);
        scanner = DelimitedScanner.of(new ReadBuffer(text, 0, options.maxRecordSize()), delimiters, encoding);
    }

    @Override
    protected boolean next(ColumnBuilder[] columns, int row) throws IOException, BadRow {
        if (!scanner.next()) {
            throw CorruptFileErrors.error("the table's rows are cut short: no \\. ends them");
        }
        if (scanner.isEndMarker()) {
            if (section.linesBefore() == null) {
                // A compressed stream checks its sum at its end.
                text.transferTo(OutputStream.nullOutputStream());
            }
            return false;
        }
        fields.read(scanner, layout, columns, row);
        return true;
    }

    @Override
    public Location location() {
        return section.linesBefore() == null
                ? new Location("row", scanner.line())
                : new Location("line", section.linesBefore() + scanner.line());
    }

    @Override
    protected Text record() {
        return scanner.record();
    }

    @Override
    public String rejectsScope() {
        return section.title();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
