package io.bytea.internal.file.message;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ArrayText;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.function.Choices;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes in an array or a row that is one field of CSV. Its parts have no quotes of their own, and an empty one is NULL. */
public record CsvParts(MessageBytes bytes, MessageOptions options) {
    public byte @Nullable [] read(Text text) {
        return text.length() == 0 && CsvNulls.applyTo(options) ? null : bytes.read(text);
    }

    public byte[] write(byte[] value) {
        byte[] text = bytes.write(value);
        if (text.length == 0 && bytes.format() == BytesFormat.HEX) {
            return BytesFormat.CAST.encode(value);
        }
        String separator = options.wrapped().getOrDefault("array-element-delimiter", ";");
        if (text.length == 0 || Text.of(text).toString().contains(separator)) {
            throw unreadable(Excerpt.of(value));
        }
        return text;
    }

    /** Returns the text for an array of one NULL, which would otherwise look like no array. */
    public String loneNull() {
        if (!hasNoBraces()) {
            throw unreadable("a lone NULL");
        }
        return "{NULL}";
    }

    /** Returns the elements' texts if the only part of an array is the whole of it, as PostgreSQL prints one. Otherwise null. */
    public @Nullable List<byte @Nullable []> elementsOf(Text part) {
        return hasNoBraces() && part.length() > 0 && part.array()[part.from()] == '{'
                ? ArrayText.read(part, ArrayText.Marks.BRACES, ErrorMode.RAISE)
                : null;
    }

    private boolean hasNoBraces() {
        return bytes.format() == BytesFormat.CAST || bytes.format() == BytesFormat.HEX;
    }

    private ByteaException unreadable(String value) {
        return SqlState.BAD_COPY_FILE_FORMAT.error("in an array or a row, CSV cannot hold " + value + " as "
                + Choices.nameOf(bytes.format()) + "; set the option bytea-csv.bytes to 'cast'");
    }
}
