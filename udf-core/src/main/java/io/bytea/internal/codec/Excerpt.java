package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Short, printable quotations of a value, for messages. A byte that cannot be shown appears as {@code <ff>}. */
public final class Excerpt {
    private static final int REACH = 24;

    private Excerpt() {}

    public static String of(String string) {
        return of(Text.of(string.getBytes(UTF_8)));
    }

    public static String of(Text text) {
        return quote(text, text.from(), text.from() + Math.min(text.length(), 3 * REACH));
    }

    public static String of(byte[] bytes) {
        return around(bytes, 0);
    }

    static String around(byte[] bytes, int at) {
        int from = Math.max(0, at - REACH / 2);
        int to = at + Math.min(bytes.length - at, REACH / 2);
        return (from > 0 ? "\\x..." : "\\x")
                + HexFormat.of().formatHex(bytes, from, to)
                + (to < bytes.length ? "..." : "");
    }

    static String around(Text text, int at) {
        return quote(text, Math.max(text.from(), at - REACH), at + Math.min(text.to() - at, REACH));
    }

    public static String character(Text text, int at) {
        StringBuilder shown = new StringBuilder("\"");
        if (at < text.to()) {
            append(shown, text, at);
        }
        return shown.append('"').toString();
    }

    private static String quote(Text text, int from, int to) {
        StringBuilder shown = new StringBuilder(from > text.from() ? "\"..." : "\"");
        int at = from;
        while (at < to) {
            at += append(shown, text, at);
        }
        return shown.append(at < text.to() ? "...\"" : "\"").toString();
    }

    private static int append(StringBuilder shown, Text text, int at) {
        int length = Utf8.sequenceLength(text.array(), at, text.to());
        if (length > 0) {
            String character = new String(text.array(), at, length, UTF_8);
            if (isPrintable(character.codePointAt(0))) {
                shown.append(character);
                return length;
            }
        }
        shown.append('<').append(HexFormat.of().toHexDigits(text.array()[at])).append('>');
        return 1;
    }

    private static boolean isPrintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.PRIVATE_USE -> false;
            default -> true;
        };
    }
}
