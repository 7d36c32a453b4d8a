package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.scalar.ValueTexts;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** What tells one kind of delimited text from another. */
public interface TextDialect {
    Delimiters delimiters(LoadOptions options);

    /** The unquoted fields that are NULL, unless the option {@code null} names another. */
    List<String> usualNullMarkers(LoadOptions options);

    /** The first is the one to write. */
    default List<String> nullMarkers(LoadOptions options) {
        String given = options.nullMarker();
        List<String> markers = new ArrayList<>(given == null ? usualNullMarkers(options) : List.of(given));
        Boolean emptyAsNull = options.emptyAsNull();
        if (Boolean.FALSE.equals(emptyAsNull)) {
            markers.remove("");
        } else if (emptyAsNull != null) {
            markers.add("");
        }
        return markers;
    }

    /** Where a line of names is looked for. Without one, fields go by position. */
    enum HeaderPlace {
        NOWHERE,
        FIRST_LINE,
        FIRST_LINES
    }

    HeaderPlace headerPlace();

    /** Whether one delimiter may follow the last field. */
    default boolean allowsClosingDelimiter() {
        return false;
    }

    /** Takes what follows an escape character, and returns the byte that it stands for. */
    default byte unescape(ByteBuffer in) {
        return in.get();
    }

    /** The control characters that a writer escapes. */
    default String escapedControls() {
        return "\r\n";
    }

    /** What a writer puts after the escape character. */
    default byte escaped(byte b) {
        return b;
    }

    /** How a writer spells a binary column that has no format. */
    default BytesFormat usualBytes() {
        return BytesFormat.CAST;
    }

    /** How a writer spells booleans, where the file is not for PostgreSQL or Firebolt. */
    default ValueTexts.Booleans booleans() {
        return ValueTexts.Booleans.WORDS;
    }

    /** Whether a field of one zero byte stands for an empty value. */
    default boolean marksEmptyWithZero() {
        return false;
    }

    /** Whether an array may stand in square brackets. */
    default boolean hasBracketedArrays() {
        return false;
    }

    /** Whether the program that this text is for takes the NULL marker in any case. We take it as it is given. */
    default boolean foldsNullMarker() {
        return false;
    }

    /** Makes the value of a binary column that has no format, from a field without its quotes and escapes. */
    default byte[] bytes(Column column, Text field, TextEncoding encoding) {
        return column.fromText(field.startsWith('\\', 'x') ? field : encoding.protectTrails(field));
    }
}
