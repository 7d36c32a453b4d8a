package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text for an array of one dimension, as in {@code {"a b",c,NULL}}. Elements are text. */
public final class ArrayText {
    private static final byte[] NULL = "NULL".getBytes(US_ASCII);

    /** What stands around the elements, and between them. */
    public enum Marks {
        BRACES('{', ',', '}'),
        /** Vertica's. */
        BRACKETS('[', ',', ']'),
        /** PostgreSQL's for {@code box[]}, whose elements hold commas. */
        SEMICOLONS('{', ';', '}');

        private final char open;
        private final char delimiter;
        private final char close;

        Marks(char open, char delimiter, char close) {
            this.open = open;
            this.delimiter = delimiter;
            this.close = close;
        }
    }

    private final Marks marks;
    private final Text text;
    private final List<byte @Nullable []> elements = new ArrayList<>();
    private int at;

    private ArrayText(Text text, Marks marks) {
        this.marks = marks;
        this.text = text;
        at = text.from();
    }

    public static @Nullable List<byte @Nullable []> read(Text text, Marks marks, ErrorMode errorMode) {
        ArrayText reader = new ArrayText(text, marks);
        String error = reader.readArray();
        return error == null
                ? reader.elements
                : errorMode.fail(() -> SqlState.INVALID_TEXT_REPRESENTATION.error(
                        "malformed array literal: " + error, text, reader.at));
    }

    public static byte[] write(List<byte @Nullable []> elements) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write('{');
        for (byte[] element : elements) {
            if (out.size() > 1) {
                out.write(',');
            }
            byte[] written = element == null ? NULL : needsQuotes(element) ? quoted(element) : element;
            Results.checkSize("the text of an array", out.size() + 1L + written.length);
            out.writeBytes(written);
        }
        out.write('}');
        return out.toByteArray();
    }

    private static boolean needsQuotes(byte[] element) {
        for (byte b : element) {
            if (isSpace(b) || "\"\\{},".indexOf(b) >= 0) {
                return true;
            }
        }
        return element.length == 0 || spellsNull(element);
    }

    private static byte[] quoted(byte[] element) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(element.length + 4);
        out.write('"');
        for (byte b : element) {
            if (b == '"' || b == '\\') {
                out.write('\\');
            }
            out.write(b);
        }
        out.write('"');
        return out.toByteArray();
    }

    /** The reading methods return what is wrong, or null. */
    private @Nullable String readArray() {
        if (!skip(marks.open)) {
            return "it must start with \"" + marks.open + "\"";
        }
        if (!skip(marks.close)) {
            do {
                String error = skip('"') ? readQuoted() : readBare();
                if (error != null) {
                    return error;
                }
            } while (skip(marks.delimiter));
            if (!skip(marks.close)) {
                return "\"%c\" or \"%c\" is expected".formatted(marks.delimiter, marks.close);
            }
        }
        skipSpaces();
        return at < text.to() ? "there is text after the closing brace" : null;
    }

    private @Nullable String readQuoted() {
        ByteArrayOutputStream element = new ByteArrayOutputStream();
        while (at < text.to() && peek() != '"') {
            skipEscape();
            element.write(text.array()[at++]);
        }
        elements.add(element.toByteArray());
        return skip('"') ? null : "a quote is not closed";
    }

    private @Nullable String readBare() {
        ByteArrayOutputStream element = new ByteArrayOutputStream();
        boolean hasEscapes = false;
        int lengthWithoutSpaces = 0;
        while (at < text.to()
                && peek() != '"'
                && peek() != marks.open
                && peek() != marks.delimiter
                && peek() != marks.close) {
            boolean escaped = skipEscape();
            hasEscapes |= escaped;
            element.write(peek());
            lengthWithoutSpaces = escaped || !isSpace(peek()) ? element.size() : lengthWithoutSpaces;
            at++;
        }
        if (lengthWithoutSpaces == 0) {
            return at < text.to() && peek() == marks.open
                    ? "only one dimension is supported"
                    : "an element is expected";
        }
        byte[] bytes = Arrays.copyOf(element.toByteArray(), lengthWithoutSpaces);
        elements.add(!hasEscapes && spellsNull(bytes) ? null : bytes);
        return null;
    }

    private boolean skipEscape() {
        boolean escape = peek() == '\\' && at + 1 < text.to();
        at += escape ? 1 : 0;
        return escape;
    }

    private boolean skip(char symbol) {
        skipSpaces();
        boolean found = at < text.to() && peek() == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpaces() {
        while (at < text.to() && isSpace(peek())) {
            at++;
        }
    }

    private byte peek() {
        return text.array()[at];
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || (b >= '\t' && b <= '\r');
    }

    private static boolean spellsNull(byte[] element) {
        return element.length == NULL.length && new String(element, US_ASCII).equalsIgnoreCase("NULL");
    }
}
