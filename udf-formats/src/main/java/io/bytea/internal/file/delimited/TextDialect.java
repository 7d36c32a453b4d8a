package io.bytea.internal.file.delimited;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.WrittenBy;
import io.bytea.internal.file.scalar.ValueTexts.Booleans;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules in which the kinds of delimited text differ.
 *
 * @param controls the control characters that are escaped, each by the letter at its place in {@code letters}
 */
public record TextDialect(
        Style style, String usualDelimiter, HeaderPlace headerPlace, String controls, String letters) {
    /** What PostgreSQL's {@code COPY} writes by default. */
    public static final TextDialect POSTGRES =
            new TextDialect(Style.POSTGRES, "\t", HeaderPlace.FIRST_LINE, "\b\f\n\r\t\013", "bfnrtv");

    /** What Vertica's {@code COPY} reads by default. */
    public static final TextDialect VERTICA = new TextDialect(Style.VERTICA, "|", HeaderPlace.NOWHERE, "\r\n", "\r\n");

    /** The programs whose rules differ by more than their punctuation. */
    enum Style {
        /** As Firebolt reads it, unless {@code written-by} names another program. */
        CSV,
        /** NULL is the word from sqlcmd and an empty field from bcp, which writes one zero byte for an empty value. */
        SQLSERVER,
        /** {@code SELECT ... INTO OUTFILE} and {@code mysqldump --tab}: raw bytes, with backslash escapes. */
        MYSQL,
        POSTGRES,
        /** Has arrays in square brackets, allows a delimiter after the last field, and ignores the case of the NULL marker. */
        VERTICA
    }

    /** Where a line of names is looked for. Without one, fields go by position. */
    enum HeaderPlace {
        NOWHERE,
        FIRST_LINE,
        FIRST_LINES
    }

    /** CSV or TSV, as the program that {@code written-by} names writes it. */
    public static TextDialect csv(String delimiter, @Nullable WrittenBy program) {
        if (program == WrittenBy.MYSQL) {
            return new TextDialect(Style.MYSQL, delimiter, HeaderPlace.FIRST_LINE, "\0\b\n\r\t\032", "0bnrtZ");
        }
        Style style = program == WrittenBy.SQLSERVER ? Style.SQLSERVER : Style.CSV;
        return new TextDialect(style, delimiter, HeaderPlace.FIRST_LINES, "", "");
    }

    Delimiters delimiters(LoadOptions options) {
        boolean enclosed = usualDelimiter.equals(",") && options.quotes() != LoadOptions.Quotes.NONE;
        return switch (style) {
            case CSV, SQLSERVER -> Delimiters.quoted(usualDelimiter, options);
            case POSTGRES, VERTICA -> Delimiters.escaped(usualDelimiter, null, "", options);
            // A carriage return is not escaped, so only a line feed can end a row.
            case MYSQL -> Delimiters.escaped(usualDelimiter, enclosed ? "\"" : null, "\n", options);
        };
    }

    /** The unquoted fields that are NULL. The first is the one to write. */
    List<String> nullMarkers(LoadOptions options) {
        List<String> usual = switch (style) {
            case CSV -> options.isFireboltsCsv() ? List.of("", "\\N") : List.of("");
            case SQLSERVER -> List.of("", "NULL");
            case MYSQL, POSTGRES -> List.of("\\N");
            case VERTICA -> List.of("");
        };
        List<String> markers = new ArrayList<>(options.nullMarker() == null ? usual : List.of(options.nullMarker()));
        if (Boolean.FALSE.equals(options.emptyAsNull())) {
            markers.remove("");
        } else if (options.emptyAsNull() != null) {
            markers.add("");
        }
        return markers;
    }

    /** Takes what follows an escape character, and returns the byte that it stands for. */
    byte unescape(ByteBuffer in) {
        if (style == Style.POSTGRES && startsWithDigit(in, 8)) {
            return number(in, 8, 3);
        }
        byte letter = in.get();
        if (style == Style.POSTGRES && letter == 'x' && startsWithDigit(in, 16)) {
            return number(in, 16, 2);
        }
        int control = letters.indexOf(letter);
        return control < 0 ? letter : (byte) controls.charAt(control);
    }

    private static byte number(ByteBuffer in, int radix, int maxDigits) {
        int value = 0;
        for (int i = 0; i < maxDigits && startsWithDigit(in, radix); i++) {
            value = value * radix + Hex.digit(in.get());
        }
        return (byte) value;
    }

    private static boolean startsWithDigit(ByteBuffer in, int radix) {
        return in.hasRemaining() && Character.digit(in.get(in.position()), radix) >= 0;
    }

    /** What a writer puts after the escape character. */
    byte escaped(byte b) {
        int control = controls.indexOf(b);
        return control < 0 ? b : (byte) letters.charAt(control);
    }

    /** How a writer spells booleans, where the file is not for PostgreSQL or Firebolt. */
    Booleans booleans() {
        return style == Style.MYSQL || style == Style.SQLSERVER ? Booleans.DIGITS : Booleans.WORDS;
    }

    /** Makes the value of a binary column that has no format, from a field without its quotes and escapes. */
    byte[] bytes(Column column, Text field, TextEncoding encoding) {
        if (style == Style.VERTICA) {
            return column.fromBytes(requireNonNull(Escape.decode(encoding.protectTrails(field), ErrorMode.RAISE)));
        }
        if (field.startsWith('\\', 'x')) {
            return column.fromText(field);
        }
        boolean isRaw = style == Style.CSV && Utf8.firstMalformed(field) >= 0;
        return isRaw ? column.fromBytes(field.copy()) : column.fromText(encoding.protectTrails(field));
    }
}
