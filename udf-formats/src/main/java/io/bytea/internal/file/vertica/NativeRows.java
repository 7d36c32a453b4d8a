package io.bytea.internal.file.vertica;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The rows of a file in Vertica's NATIVE format. */
public final class NativeRows extends RecordSource {
    static final byte[] SIGNATURE = "NATIVE\n\377\r\n\0".getBytes(ISO_8859_1);
    private static final int FIXED_HEADER = SIGNATURE.length + 9;
    static final int VARIABLE = -1;

    private final List<Column> columns;
    private final ReadBuffer input;
    private final boolean firstSplit;
    private final int[] widths;
    private final List<Function<Text, Object>> decoders = new ArrayList<>();
    private int rowLength;
    private long rowNumber;

    public NativeRows(LoadPlan plan, OpenFile file, Split split) throws IOException {
        super(plan);
        input = new ReadBuffer(file.content(0), 0, plan.options().maxRecordSize());
        firstSplit = split.start() == 0;
        columns = plan.columns();
        widths = readHeader(input, columns.size());
        for (int i = 0; i < widths.length; i++) {
            decoders.add(NativeValues.decoder(columns.get(i), widths[i]));
        }
    }

    private static int[] readHeader(ReadBuffer input, int declared) throws IOException {
        if (!atSignature(input)) {
            throw CorruptFileErrors.error(
                    "wrong signature: a NATIVE file starts with the bytes 4e41544956450aff0d0a00");
        }
        ByteBuffer header = take(input, FIXED_HEADER).position(SIGNATURE.length);
        int length = header.getInt();
        int version = header.getShort();
        int filler = header.get();
        int count = header.getChar();
        if (version != 1) {
            throw CorruptFileErrors.error("the NATIVE header has version " + version + ", and only version 1 is known");
        }
        Column.checkCount(count);
        if (filler != 0 || length != 5 + 4 * count) {
            throw CorruptFileErrors.error(
                    "the NATIVE header is damaged: its length, " + length + ", does not fit " + count + " columns");
        }
        if (count != declared) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error("the file has " + count + " columns, but " + declared
                    + " are declared; NATIVE columns match by position, so declare them all");
        }
        int[] widths = new int[count];
        ByteBuffer rest = take(input, FIXED_HEADER + 4 * count).position(FIXED_HEADER);
        rest.asIntBuffer().get(widths);
        if (IntStream.of(widths).anyMatch(width -> width < 1 && width != VARIABLE)) {
            throw CorruptFileErrors.error("the NATIVE header is damaged: a column's width is neither positive nor -1");
        }
        input.advance(FIXED_HEADER + 4 * count);
        return widths;
    }

    private static boolean atSignature(ReadBuffer input) throws IOException {
        return input.has(SIGNATURE.length)
                && input.byteAt(0) == SIGNATURE[0]
                && input.first(SIGNATURE.length).contentEquals(SIGNATURE);
    }

    /** Returns the first bytes of the current record. */
    private static ByteBuffer take(ReadBuffer input, int count) throws IOException {
        if (!input.has(count)) {
            throw CorruptFileErrors.error("the file is truncated: it ends inside the header or a row");
        }
        return ByteBuffer.wrap(input.array(), input.start(), count).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    protected boolean next(ColumnBuilder[] builders, int row) throws IOException, BadRow {
        input.advance(rowLength);
        rowLength = 0;
        rowNumber++;
        if (!firstSplit || !input.has(1)) {
            return false;
        }
        if (atSignature(input)) {
            throw CorruptFileErrors.error(
                    "a second NATIVE signature stands where a row should start: two files were joined. Load them as separate files");
        }
        long valuesLength = Integer.toUnsignedLong(take(input, Integer.BYTES).getInt());
        input.checkRecordSize(valuesLength);
        int valuesStart = Integer.BYTES + (widths.length + 7) / 8;
        ByteBuffer record = take(input, valuesStart + (int) valuesLength).position(valuesStart);
        rowLength = record.limit();
        BadRow bad = null;
        for (int i = 0; i < widths.length; i++) {
            Text value = (record.get(Integer.BYTES + i / 8) & 0x80 >> i % 8) == 0 ? nextValue(record, widths[i]) : null;
            try {
                builders[i].setBoxed(row, value == null ? null : decoders.get(i).apply(value));
            } catch (ByteaException error) {
                // The rest is still checked: if the lengths do not add up, the file is wrong, not the row.
                bad = bad == null ? new BadRow(columns.get(i).name(), error) : bad;
            }
        }
        if (record.hasRemaining()) {
            throw wrongLength();
        }
        if (bad != null) {
            throw bad;
        }
        return true;
    }

    private Text nextValue(ByteBuffer record, int width) {
        int length = width == VARIABLE && record.remaining() >= Integer.BYTES ? record.getInt() : width;
        if (length < 0 || length > record.remaining()) {
            throw wrongLength();
        }
        int from = input.start() + record.position();
        record.position(record.position() + length);
        return new Text(input.array(), from, from + length);
    }

    private static ByteaException wrongLength() {
        return CorruptFileErrors.error("the file is damaged: the row's length is not the length of its values");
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
