package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** Python's {@code repr} of {@code bytes} and {@code bytearray}, which pandas and the csv module write. */
public final class PythonBytes {
    private static final String WRAPPER = "bytearray(";
    private static final String ESCAPED = "\\'\"\t\n\r";
    private static final String LETTERS = "\\'\"tnr";

    private PythonBytes() {}

    public static byte[] encode(byte[] bytes) {
        Results.checkSize("Python's spelling", 4L * bytes.length + 3);
        byte quote = (byte) (holds(bytes, '\'') && !holds(bytes, '"') ? '"' : '\'');
        ByteBuffer text =
                ByteBuffer.allocate(4 * bytes.length + 3).put((byte) 'b').put(quote);
        for (byte b : bytes) {
            if (b >= ' ' && b <= '~' && b != '\\' && b != quote) {
                text.put(b);
            } else if (ESCAPED.indexOf(b) >= 0) {
                text.put((byte) '\\').put((byte) LETTERS.charAt(ESCAPED.indexOf(b)));
            } else {
                text.put(("\\x" + HexFormat.of().toHexDigits(b)).getBytes(US_ASCII));
            }
        }
        return Arrays.copyOf(text.put(quote).array(), text.position());
    }

    private static boolean holds(byte[] bytes, char character) {
        return Words.indexOf(bytes, 0, bytes.length, (byte) character) < bytes.length;
    }

    public static byte[] decode(Text text) {
        byte[] array = text.array();
        boolean wrapped = text.length() > WRAPPER.length()
                && array[text.to() - 1] == ')'
                && new String(array, text.from(), WRAPPER.length(), US_ASCII).equals(WRAPPER);
        int open = text.from() + (wrapped ? WRAPPER.length() : 0) + 1;
        int close = text.to() - (wrapped ? 2 : 1);
        if (open >= close
                || array[open - 1] != 'b'
                || (array[open] != '\'' && array[open] != '"')
                || array[close] != array[open]) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "Python writes bytes as b'...', not as " + Excerpt.of(text));
        }
        byte[] bytes = new byte[close - open];
        int size = 0;
        for (int at = open + 1; at < close; ) {
            int width = array[at] != '\\' ? 1 : array[at + 1] == 'x' ? 4 : 2;
            int value = at + width > close || array[at] == array[open] ? -1 : valueAt(array, at, width);
            if (value < 0) {
                throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                        "Python writes a byte as ASCII or as an escape such as \\xff, and this is neither", text, at);
            }
            bytes[size++] = (byte) value;
            at += width;
        }
        return Arrays.copyOf(bytes, size);
    }

    /** Negative if it is no byte. */
    private static int valueAt(byte[] array, int at, int width) {
        if (width == 2) {
            int letter = LETTERS.indexOf(array[at + 1]);
            return letter < 0 ? -1 : ESCAPED.charAt(letter);
        }
        return width == 1 ? array[at] : Hex.digit(array[at + 2]) << 4 | Hex.digit(array[at + 3]);
    }
}
