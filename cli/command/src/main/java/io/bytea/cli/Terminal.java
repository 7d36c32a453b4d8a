package io.bytea.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.regex.Pattern;

/** Keeps control characters, with which a value or a file's name could steer a terminal, from reaching one. */
final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern CONTROL_IN_LINES = Pattern.compile("(?![\\n\\t]|\\r\\n)\\p{Cntrl}|\\xc2[\\x80-\\x9f]");

    private Terminal() {}

    static String cell(String text) {
        return escaped(CONTROL, text);
    }

    /** For messages, whoever prints them. */
    static PrintStream lines(PrintStream stream) {
        return new PrintStream(stream, true, UTF_8) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                // A character may be cut at either end, so bytes stand for characters here. C1 controls follow 0xc2.
                String text = new String(bytes, offset, length, ISO_8859_1);
                byte[] safe = escaped(CONTROL_IN_LINES, text).getBytes(ISO_8859_1);
                super.write(safe, 0, safe.length);
            }
        };
    }

    private static String escaped(Pattern controls, String text) {
        return controls.matcher(text)
                .replaceAll(found -> "<%02x>"
                        .formatted((int) found.group().charAt(found.group().length() - 1)));
    }
}
