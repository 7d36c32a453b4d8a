package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.scalar.TextValues;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The rows of {@code COPY … (FORMAT binary)}. */
public final class BinaryRows extends RecordSource {
    static final byte[] SIGNATURE = "PGCOPY\n\377\r\n\0".getBytes(ISO_8859_1);

    private final List<Column> columns;
    private final BinaryValues[] values;
    private final ReadBuffer input;
    private final boolean firstSplit;
    /** Where each field's length is, from the row's start. */
    private final int[] offsets;

    private int rowLength;
    private long rowNumber;

    public BinaryRows(LoadPlan plan, OpenFile file, Split split) throws IOException {
        super(plan);
        columns = plan.columns();
        columns.forEach(TextValues::checkType);
        values = columns.stream().map(BinaryValues::new).toArray(BinaryValues[]::new);
        offsets = new int[values.length + 1];
        firstSplit = split.start() == 0;
        input = new ReadBuffer(file.content(0), 0, plan.options().maxRecordSize());
        if (!input.has(SIGNATURE.length) || !input.first(SIGNATURE.length).contentEquals(SIGNATURE)) {
            throw CorruptFileErrors.error(
                    "wrong signature: a binary COPY file starts with PGCOPY; for COPY text set the option type to postgres");
        }
        if (number(SIGNATURE.length, Short.BYTES) != 0) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the header's flags ask for OIDs or another extension; export without them");
        }
        int header = SIGNATURE.length + 2 * Integer.BYTES;
        rowLength = require(header + Integer.toUnsignedLong(number(header - Integer.BYTES, Integer.BYTES)));
    }

    private int require(long length) throws IOException {
        input.checkRecordSize(length);
        if (!input.has(length)) {
            throw CorruptFileErrors.error("the file is truncated: it ends before its end marker");
        }
        return (int) length;
    }

    private int number(int offset, int width) throws IOException {
        require((long) offset + width);
        return (int) Words.bigEndian(part(offset, offset + width));
    }

    private Text part(int from, int to) {
        return new Text(input.array(), input.start() + from, input.start() + to);
    }

    @Override
    protected boolean next(ColumnBuilder[] builders, int row) throws IOException, BadRow {
        input.advance(rowLength);
        rowLength = 0;
        rowNumber++;
        if (!firstSplit || !findFields()) {
            return false;
        }
        BadRow bad = null;
        for (int i = 0; i < values.length; i++) {
            if (input.byteAt(offsets[i]) < 0) {
                builders[i].setNull(row);
                continue;
            }
            Text value = part(offsets[i] + Integer.BYTES, offsets[i + 1]);
            if (!values[i].fits(value)) {
                throw misfit(columns.get(i), value);
            }
            try {
                values[i].read(value, builders[i], row);
            } catch (ByteaException error) {
                // The rest is still checked: if a later value does not fit, the column list is wrong, not the row.
                bad = bad == null ? new BadRow(columns.get(i).name(), error) : bad;
            }
        }
        if (bad != null) {
            throw bad;
        }
        return true;
    }

    /** Returns false at the end marker. */
    private boolean findFields() throws IOException {
        int count = number(0, Short.BYTES);
        if (count == -1) {
            if (input.has(Short.BYTES + 1)) {
                throw CorruptFileErrors.error(
                        "data follows the end marker, as where two files were joined; load them as separate files");
            }
            return false;
        }
        if (count != values.length) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error("the row has " + count + " fields, but " + values.length
                    + " columns are declared; they match by position, so declare them all");
        }
        offsets[0] = Short.BYTES;
        for (int i = 0; i < count; i++) {
            int length = number(offsets[i], Integer.BYTES);
            if (length < -1) {
                throw CorruptFileErrors.error("the file is damaged: a field's length is " + length);
            }
            offsets[i + 1] = require((long) offsets[i] + Integer.BYTES + Math.max(length, 0));
        }
        rowLength = offsets[count];
        return true;
    }

    private static ByteaException misfit(Column column, Text value) {
        String advice = column.type().isText()
                ? ". A string is read as text in UTF-8, jsonb, uuid or time, by its first value or the option column."
                        + column.name() + ".type, which also takes interval, money, inet and numeric"
                : "";
        return SqlState.DATATYPE_MISMATCH.error("column " + Excerpt.of(column.name()) + " is declared " + column.type()
                + ", which does not fit this value, whose width is " + value.length()
                + " bytes; columns match by position, and each needs the table's own type" + advice);
    }

    @Override
    public List<String> warnings() {
        return Stream.of(values)
                .map(BinaryValues::warning)
                .filter(Objects::nonNull)
                .toList();
    }

    @Override
    public Location location() {
        return new Location("row", rowNumber);
    }

    @Override
    protected Text record() {
        return input.first(rowLength);
    }
}
