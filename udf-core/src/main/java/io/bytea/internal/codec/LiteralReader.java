package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.function.Function;

/** Reads the text between a literal's quotes into bytes, in each of the three ways. */
public final class LiteralReader {
    public enum Mode {
        /** {@code standard_conforming_strings = on}. */
        STANDARD,
        /** {@code standard_conforming_strings = off}, as in Firebolt: no octal and no Unicode escapes. */
        BACKSLASHES,
        /** PostgreSQL's {@code E'...'}. */
        ESCAPE_STRING
    }

    private final Function<String, ByteaException> syntaxError;
    private final byte[] body;
    private final ByteArrayOutputStream value = new ByteArrayOutputStream();
    private int at;

    private LiteralReader(byte[] body, Function<String, ByteaException> syntaxError) {
        this.body = body;
        this.syntaxError = syntaxError;
    }

    /** The function makes an error of a cause, and adds the literal's place. */
    public static byte[] read(byte[] body, char quote, Mode mode, Function<String, ByteaException> syntaxError) {
        return new LiteralReader(body, syntaxError).read(mode, quote);
    }

    private byte[] read(Mode mode, char quote) {
        while (at < body.length) {
            byte b = body[at++];
            if (b == '\\' && mode != Mode.STANDARD && at < body.length) {
                readEscape(mode == Mode.ESCAPE_STRING);
            } else {
                value.write(b);
                at += b == quote && at < body.length && body[at] == quote ? 1 : 0;
            }
        }
        byte[] bytes = value.toByteArray();
        if (mode == Mode.ESCAPE_STRING) {
            int malformed = Utf8.firstMalformed(Text.of(bytes));
            int bad = malformed >= 0 ? malformed : Words.indexOf(bytes, 0, bytes.length, (byte) 0);
            if (bad < bytes.length) {
                String cause = "invalid byte sequence for encoding \"UTF8\": 0x"
                        + HexFormat.of().toHexDigits(bytes[bad])
                        + "; double the backslash to have the escape read as a byte";
                throw SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                        syntaxError.apply(cause).getMessage());
            }
        }
        return bytes;
    }

    private void readEscape(boolean postgres) {
        if (postgres && isDigit(8)) {
            value.write((int) readNumber(8, 3));
            return;
        }
        byte letter = body[at++];
        int control = "bfnrtv".indexOf(letter);
        if (control >= 0 && (postgres || letter != 'v')) {
            value.write("\b\f\n\r\t\013".charAt(control));
        } else if (letter == 'x' && isDigit(16)) {
            value.write((int) readNumber(16, 2));
        } else if (postgres && (letter == 'u' || letter == 'U')) {
            value.writeBytes(Character.toString(readCodePoint(letter)).getBytes(UTF_8));
        } else {
            value.write(letter);
        }
    }

    private int readCodePoint(byte letter) {
        long code = readUnicodeDigits(letter);
        if (code >= 0xd800
                && code <= 0xdbff
                && at + 1 < body.length
                && body[at] == '\\'
                && (body[at + 1] | 0x20) == 'u') {
            at += 2;
            long low = readUnicodeDigits(body[at - 1]);
            code = low >= 0xdc00 && low <= 0xdfff ? Character.toCodePoint((char) code, (char) low) : code;
        }
        if (code == 0 || code > Character.MAX_CODE_POINT || (code >= 0xd800 && code <= 0xdfff)) {
            throw syntaxError.apply(
                    "invalid Unicode escape value: it is 0x00, past U+10FFFF or half a surrogate pair, which UTF8 text cannot hold");
        }
        return (int) code;
    }

    private long readUnicodeDigits(byte letter) {
        int digits = letter == 'u' ? 4 : 8;
        int start = at;
        long code = readNumber(16, digits);
        if (at - start < digits) {
            throw syntaxError.apply("invalid Unicode escape: write \\u or \\U");
        }
        return code;
    }

    private long readNumber(int radix, int maxDigits) {
        long number = 0;
        for (int i = 0; i < maxDigits && isDigit(radix); i++) {
            number = number * radix + Hex.digit(body[at++]);
        }
        return number;
    }

    private boolean isDigit(int radix) {
        return at < body.length && Character.digit(body[at], radix) >= 0;
    }
}
