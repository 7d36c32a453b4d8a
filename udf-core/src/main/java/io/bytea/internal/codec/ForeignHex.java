package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;

/** How Spark and DuckDB spell bytes in their text files. */
public final class ForeignHex {
    private static final HexFormat SPARKS = HexFormat.ofDelimiter(" ").withUpperCase();

    private ForeignHex() {}

    /** Gives {@code [DE AD]}. */
    public static byte[] encodeSpark(byte[] bytes) {
        Results.checkSize("hex encoding", 3L * bytes.length + 1);
        return ("[" + SPARKS.formatHex(bytes) + "]").getBytes(US_ASCII);
    }

    public static byte[] decodeSpark(Text text) {
        byte[] array = text.array();
        if (text.length() < 2 || array[text.from()] != '[' || array[text.to() - 1] != ']') {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "Spark writes bytes in brackets, as in [DE AD], not as " + Excerpt.of(text));
        }
        return requireNonNull(Hex.decodePairs(new Text(array, text.from(), text.to() - 1), 1, ErrorMode.RAISE));
    }

    /** Gives {@code \xDE\xADab}. */
    public static byte[] encodeDuckDb(byte[] bytes) {
        Results.checkSize("hex encoding", 4L * bytes.length);
        ByteBuffer text = ByteBuffer.allocate(4 * bytes.length);
        for (byte b : bytes) {
            if (b >= ' ' && b <= '~' && b != '\\' && b != '\'' && b != '"') {
                text.put(b);
            } else {
                text.put((byte) '\\')
                        .put((byte) 'x')
                        .put((byte) SPARKS.toHighHexDigit(b))
                        .put((byte) SPARKS.toLowHexDigit(b));
            }
        }
        return Arrays.copyOf(text.array(), text.position());
    }

    public static byte[] decodeDuckDb(Text text) {
        byte[] array = text.array();
        byte[] bytes = new byte[text.length()];
        int size = 0;
        for (int at = text.from(); at < text.to(); at += array[at] == '\\' ? 4 : 1) {
            int value = array[at];
            if (value == '\\') {
                value = text.to() - at < 4 || array[at + 1] != 'x'
                        ? -1
                        : Hex.digit(array[at + 2]) << 4 | Hex.digit(array[at + 3]);
            }
            if (value < 0) {
                throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                        "DuckDB writes a byte as ASCII or as \\xHH, and this is neither", text, at);
            }
            bytes[size++] = (byte) value;
        }
        return Arrays.copyOf(bytes, size);
    }
}
