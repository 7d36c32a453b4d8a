package io.bytea.internal.file.delimited;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The checks on the first rows of a delimited file whose writer is not named. Every split makes them, on the same rows. */
final class FirstRows {
    private final BinaryEncodingDetector encodings;
    private final Column column;
    private final int field;
    private int values;
    private int hexValues;
    private int withOneBackslash;
    private boolean firstRowIsUnlikeHex;

    private FirstRows(BinaryEncodingDetector encodings, Column column, int field) {
        this.encodings = encodings;
        this.column = column;
        this.field = field;
    }

    static void check(LoadPlan plan, TextFile file, Layout layout, DelimitedFields fields) throws IOException {
        List<FirstRows> columns = new ArrayList<>();
        for (int i = 0; i < plan.columns().size(); i++) {
            BinaryEncodingDetector encodings =
                    BinaryEncodingDetector.of(plan.columns().get(i), plan.options());
            if (encodings != null && layout.fieldOfColumn()[i] >= 0) {
                columns.add(new FirstRows(encodings, plan.columns().get(i), layout.fieldOfColumn()[i]));
            }
        }
        if (columns.isEmpty()) {
            return;
        }
        DelimitedScanner record = file.scanHead(layout.delimiters());
        boolean mayBeHeader = plan.options().header() == LoadOptions.Header.AUTO && layout.header().length == 0;
        for (long index = 0;
                index < layout.preamble() + BinaryEncodingDetector.RECORDS
                        && record.nextIfWellFormed()
                        && !record.isEndMarker();
                index++) {
            if (index >= layout.preamble() && !record.isBlank() && fields.hasWidth(record, layout.width())) {
                boolean loadsAsFirstRow = mayBeHeader && fields.loads(record, layout) && holdsOnlyNames(record);
                columns.forEach(column -> column.see(record, fields, loadsAsFirstRow));
                mayBeHeader = false;
            }
        }
        for (FirstRows column : columns) {
            column.check(layout);
        }
    }

    /** A name has a letter, and no backslash. */
    private static boolean holdsOnlyNames(DelimitedScanner record) {
        return IntStream.range(0, record.fieldCount())
                .mapToObj(i -> record.field(i).toString())
                .allMatch(name -> name.indexOf('\\') < 0 && name.codePoints().anyMatch(Character::isLetter));
    }

    private void see(DelimitedScanner record, DelimitedFields fields, boolean loadsAsFirstRow) {
        Text value;
        try {
            value = fields.text(record, field);
        } catch (ByteaException reportedWithItsRow) {
            return;
        }
        if (value != null) {
            encodings.see(value);
            values++;
            hexValues += BinaryEncodingDetector.isHex(value) ? 1 : 0;
            withOneBackslash += record.field(field).startsWith('\\', 'x') ? 1 : 0;
            firstRowIsUnlikeHex |= loadsAsFirstRow;
        }
    }

    private void check(Layout layout) {
        String name = "column " + Excerpt.of(column.name());
        if (layout.delimiters().escape() == '\\' && values > 0 && withOneBackslash == values) {
            throw LoadOptions.invalid(
                    name
                            + ": each of the first values has one backslash before its x, as in PostgreSQL's CSV, where COPY text has two;"
                            + " set the option type to csv and written-by to postgres. If this is COPY text after all, set written-by alone");
        }
        encodings.check();
        if (firstRowIsUnlikeHex && hexValues > 0 && hexValues == values - 1) {
            throw LoadOptions.invalid(name
                    + ": the first line is unlike the \\x values under it. If it is a header with other names, set the option skip to "
                    + (layout.preamble() + 1) + ";" + " if it is data, set header to false");
        }
    }
}
