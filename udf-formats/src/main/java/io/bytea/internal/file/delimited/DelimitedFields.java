package io.bytea.internal.file.delimited;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ArrayText;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.delimited.DelimitedScanner.Form;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.FieldRules;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.TextValues;
import io.bytea.internal.type.SqlType.Kind;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a scanned record into a row: NULL markers, quotes and escapes, then each column's type. */
final class DelimitedFields {
    private final LoadPlan plan;
    private final Column[] columns;
    private final TextDialect dialect;
    private final TextEncoding encoding;
    private final int escape;
    private final QuoteRules quotes;
    private final byte[][] nullMarkers;
    private final TextValues values;
    private final boolean marksEmptyWithZero;
    private final boolean isVertica;
    private final @Nullable String foldedMarker;
    private @Nullable String markerInOtherCase;

    DelimitedFields(LoadPlan plan, TextDialect dialect, TextEncoding encoding, Delimiters delimiters) {
        this.plan = plan;
        columns = plan.columns().toArray(Column[]::new);
        this.dialect = dialect;
        this.encoding = encoding;
        escape = delimiters.escape();
        quotes = delimiters.quotes();
        nullMarkers = dialect.nullMarkers(plan.options()).stream()
                .map(text -> text.getBytes(encoding.scanned()))
                .toArray(byte[][]::new);
        values = new TextValues(plan, encoding.scanned());
        marksEmptyWithZero = dialect.style() == TextDialect.Style.SQLSERVER;
        isVertica = dialect.style() == TextDialect.Style.VERTICA;
        foldedMarker = isVertica ? plan.options().nullMarker() : null;
    }

    void read(DelimitedScanner record, Layout layout, ColumnBuilder[] builders, int row) throws BadRow {
        int[] fieldOfColumn = layout.fieldOfColumn();
        int width = layout.width();
        int count = record.fieldCount();
        if (record.hasStrayText() && quotes.style() == QuoteRules.Style.WHOLE_FIELD) {
            throw new BadRow("text follows a closing double quote; double the quote, or set the option quotes to none");
        }
        if (!hasWidth(record, width)) {
            throw new BadRow("wrong number of fields: " + count + " for " + width
                    + " columns (see the options delimiter, header and skip)");
        }
        for (int i = 0; i < columns.length; i++) {
            Column column = columns[i];
            try {
                int field = fieldOfColumn[i];
                Text text = field < 0 || field >= count
                        ? null
                        : text(record, field, column.rules().nullIf());
                if (text == null) {
                    builders[i].setNull(row);
                } else if (column.type().isBinary() && column.format() != BytesFormat.UINT256) {
                    ((BytesBuilder) builders[i]).set(row, bytes(column, text));
                } else if (column.type().is(Kind.ARRAY)
                        && isVertica
                        && text.length() > 0
                        && text.array()[text.from()] == '[') {
                    // With its escapes, which tell a comma in an element from one between two.
                    builders[i].setBoxed(row, values.array(column, record.field(field), ArrayText.Marks.BRACKETS));
                } else {
                    values.read(column, text, builders[i], row);
                }
            } catch (ByteaException bad) {
                throw new BadRow(column.name(), bad);
            }
        }
    }

    /** Returns the record as one row, or null if it is a bad one. */
    ColumnBuilder @Nullable [] tryToRead(DelimitedScanner record, Layout layout) {
        ColumnBuilder[] row = RecordSource.builders(plan, 1);
        try {
            read(record, layout, row, 0);
            return row;
        } catch (BadRow bad) {
            return null;
        }
    }

    boolean loads(DelimitedScanner record, Layout layout) {
        return tryToRead(record, layout) != null;
    }

    boolean hasWidth(DelimitedScanner record, int width) {
        int count = record.fieldCount();
        LoadOptions options = plan.options();
        return count == width
                || (count < width ? options.missingFieldsAsNull() : options.dropsExtraFields())
                || (isVertica && count == width + 1 && record.field(width).length() == 0);
    }

    /** Returns null for NULL. */
    @Nullable
    Text text(DelimitedScanner record, int index) {
        return index < record.fieldCount() ? text(record, index, FieldRules.NullIf.UNQUOTED) : null;
    }

    private @Nullable Text text(DelimitedScanner record, int index, FieldRules.NullIf nullIf) {
        Text field = record.field(index);
        Form form = record.form(index);
        boolean quoted = form != Form.PLAIN && form != Form.ESCAPED;
        if (!quoted && nullIf.holds(false) && isNullMarker(field)) {
            return null;
        }
        Text text = switch (form) {
            case PLAIN -> plain(field);
            case QUOTED -> field;
            case QUOTED_WITH_ESCAPES -> unquote(field);
            case SECTIONS -> SectionScanner.join(field, quotes);
            case ESCAPED, ENCLOSED -> unescape(field);
        };
        return quoted && nullIf.holds(true) && isNullMarker(text) ? null : text;
    }

    private Text plain(Text field) {
        if (foldedMarker != null
                && field.length() == foldedMarker.length()
                && !isNullMarker(field)
                && foldedMarker.equalsIgnoreCase(field.toString())) {
            markerInOtherCase = Excerpt.of(field);
        }
        return marksEmptyWithZero && field.length() == 1 && field.array()[field.from()] == 0
                ? Text.of(new byte[0])
                : field;
    }

    List<String> warnings() {
        return markerInOtherCase == null
                ? List.of()
                : List.of(
                        markerInOtherCase
                                + " is loaded as a value, since the NULL text is in another case. Vertica may take it for NULL; to do so, use NULLIF on the column");
    }

    private boolean isNullMarker(Text field) {
        for (byte[] marker : nullMarkers) {
            if (field.contentEquals(marker)) {
                return true;
            }
        }
        return false;
    }

    private byte[] bytes(Column column, Text text) {
        return column.format() == null ? dialect.bytes(column, text, encoding) : column.fromText(text);
    }

    private Text unquote(Text field) {
        byte[] array = field.array();
        byte quote = array[field.to()];
        byte[] out = new byte[field.length()];
        int size = 0;
        for (int at = field.from(); at < field.to(); at++) {
            boolean isEscape = quotes.escape() >= 0 && array[at] == quotes.escape();
            boolean escapes = array[at + 1] == quote
                    ? isEscape || array[at] == quote
                    : isEscape && array[at + 1] == quotes.escape();
            at += escapes ? 1 : 0;
            out[size++] = array[at];
        }
        return new Text(out, 0, size);
    }

    private Text unescape(Text field) {
        byte[] array = field.array();
        int to = field.to();
        // A hex value's one escape is its prefix, so it is decoded straight from the buffer.
        if (field.length() >= 2
                && escape == '\\'
                && field.startsWith('\\', '\\')
                && Words.indexOf(array, field.from() + 2, to, (byte) '\\') == to) {
            return new Text(array, field.from() + 1, to);
        }
        ByteBuffer in = ByteBuffer.wrap(array, field.from(), field.length());
        ByteBuffer out = ByteBuffer.allocate(field.length());
        while (in.hasRemaining()) {
            boolean escaped = array[in.position()] == escape;
            if (escaped && in.position(in.position() + 1).remaining() == 0) {
                throw SqlState.BAD_COPY_FILE_FORMAT.error("the file ends after an escape character");
            }
            if (encoding.startsPair(array, in.position(), to)) {
                out.put(in.get()).put(in.get());
            } else {
                out.put(escaped ? dialect.unescape(in) : in.get());
            }
        }
        return new Text(out.array(), 0, out.position());
    }
}
