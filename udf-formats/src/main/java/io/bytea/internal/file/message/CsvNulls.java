package io.bytea.internal.file.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.function.Pieces;
import io.bytea.internal.type.SqlType.Field;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Gives a line of CSV PostgreSQL's rule, that only an unquoted empty field is NULL. The wrapped format does not see quotes
 * when it looks for NULL, so it is given a marker for it, which is put in and taken out here.
 */
public final class CsvNulls {
    public static final String OPTION = "null-literal";
    /** Unicode keeps these two code points for a program's own use, and out of interchange. */
    public static final String MARKER = "\uFDD0null\uFDD1";

    private static final byte[] MARKER_BYTES = MARKER.getBytes(UTF_8);

    private final CsvFields fields;
    private final byte[] emptyString;
    private final List<Field> columns;
    private final boolean[] wasEmpty;

    /** Takes the options of the wrapped format, which has checked them. */
    public CsvNulls(Map<String, String> options, List<Field> columns) {
        fields = new CsvFields(options);
        emptyString = fields.emptyString();
        this.columns = columns;
        wasEmpty = new boolean[columns.size()];
    }

    /** With a literal of the user's, the wrapped format's own rule holds. */
    public static boolean applyTo(MessageOptions options) {
        return options.format() == MessageOptions.Format.CSV
                && !options.wrapped().containsKey(OPTION);
    }

    /** For a line that is about to be read. In an array or a row the marker would stand for a part. */
    public byte[] mark(byte[] line) {
        Arrays.fill(wasEmpty, false);
        return fillEmptyFields(line, column -> columns.get(column).type().isNested() ? emptyString : MARKER_BYTES);
    }

    /** Whether the column is NULL in the line that was marked last. */
    public boolean isNull(int column) {
        return wasEmpty[column];
    }

    /** For a line that has been written. */
    public byte[] unmark(byte[] line) {
        byte[] quoted = fillEmptyFields(line, column -> emptyString);
        if (emptyString.length == 0 && quoted != line) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error(
                    "without quotes an empty value would be read as NULL; set the option bytea-csv." + OPTION);
        }
        return Pieces.replace(quoted, MARKER_BYTES, new byte[0]);
    }

    /** Returns the line itself if it has none. */
    private byte[] fillEmptyFields(byte[] line, IntFunction<byte[]> filling) {
        if (!fields.mayHaveEmptyField(line)) {
            return line;
        }
        ByteArrayOutputStream filled = null;
        int copied = 0;
        for (int column = 0, start = 0; start >= 0 && column < wasEmpty.length; column++) {
            int end = fields.endOfField(line, start);
            if (end == start) {
                filled = filled == null ? new ByteArrayOutputStream() : filled;
                filled.write(line, copied, start - copied);
                filled.writeBytes(filling.apply(column));
                wasEmpty[column] = true;
                copied = start;
            }
            start = fields.startOfNext(line, end);
        }
        if (filled == null) {
            return line;
        }
        filled.write(line, copied, line.length - copied);
        return filled.toByteArray();
    }
}
