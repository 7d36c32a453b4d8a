package io.bytea.internal.file.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.codec.Words;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A place in well-formed UTF-8 that may be JSON. A method that meets anything but what it reads returns null or false. */
final class JsonCursor {
    private static final long QUOTES = Words.repeat('"');
    private static final long BACKSLASHES = Words.repeat('\\');
    private static final byte[] TRUE = "true".getBytes(US_ASCII);
    private static final byte[] FALSE = "false".getBytes(US_ASCII);
    private static final int UNICODE_ESCAPE = "\\u0000".length();

    private final byte[] array;
    private final int to;
    private int at;

    JsonCursor(Text text) {
        array = text.array();
        at = text.from();
        to = text.to();
    }

    /** Passes over blanks, and returns the byte after them, or -1 at the end. */
    int peek() {
        while (at < to && (array[at] == ' ' || array[at] == '\t' || array[at] == '\n' || array[at] == '\r')) {
            at++;
        }
        return at < to ? array[at] & 0xff : -1;
    }

    int position() {
        return at;
    }

    Text since(int position) {
        return new Text(array, position, at);
    }

    boolean take(char symbol) {
        boolean found = peek() == symbol;
        at += found ? 1 : 0;
        return found;
    }

    boolean take(byte[] word) {
        boolean found = to - at >= word.length && Arrays.equals(array, at, at + word.length, word, 0, word.length);
        at += found ? word.length : 0;
        return found;
    }

    /** Returns a string's content, or the source text of a number or boolean. */
    @Nullable
    Text scalar() {
        if (take('"')) {
            return restOfString();
        }
        int from = at;
        return number() || take(TRUE) || take(FALSE) ? new Text(array, from, at) : null;
    }

    /** Moves only if there is one. */
    private boolean number() {
        int first = at + (isAt(at, '-') ? 1 : 0);
        int end = isAt(first, '0') ? first + 1 : afterDigits(first);
        if (end > 0 && isAt(end, '.')) {
            end = afterDigits(end + 1);
        }
        if (end > 0 && (isAt(end, 'e') || isAt(end, 'E'))) {
            end = afterDigits(end + (isAt(end + 1, '+') || isAt(end + 1, '-') ? 2 : 1));
        }
        at = Math.max(at, end);
        return end > 0;
    }

    private boolean isAt(int index, char symbol) {
        return index < to && array[index] == symbol;
    }

    /** Negative if there is none. */
    private int afterDigits(int from) {
        int end = from;
        while (end < to && array[end] >= '0' && array[end] <= '9') {
            end++;
        }
        return end == from ? -1 : end;
    }

    private @Nullable Text restOfString() {
        // A hex value's one escape is its prefix, so it is decoded where it lies.
        boolean prefixed = isAt(at, '\\') && isAt(at + 1, '\\');
        int stop = nextSpecial(at + (prefixed ? 2 : 0));
        if (!isAt(stop, '"')) {
            return unescape();
        }
        Text content = new Text(array, at + (prefixed ? 1 : 0), stop);
        at = stop + 1;
        return content;
    }

    /** Finds a quote, a backslash or a control character. */
    private int nextSpecial(int from) {
        int next = from;
        for (; next <= to - Long.BYTES; next += Long.BYTES) {
            long word = Words.get(array, next);
            long mask = Words.equalMask(word, QUOTES) | Words.equalMask(word, BACKSLASHES) | Words.belowMask(word, ' ');
            if (mask != 0) {
                return next + Words.firstMarked(mask);
            }
        }
        while (next < to && array[next] != '"' && array[next] != '\\' && (array[next] & 0xff) >= ' ') {
            next++;
        }
        return next;
    }

    private @Nullable Text unescape() {
        int close = nextSpecial(at);
        while (isAt(close, '\\')) {
            close = nextSpecial(close + 2);
        }
        if (!isAt(close, '"')) {
            return null;
        }
        // No escape is shorter than what it stands for.
        ByteBuffer out = ByteBuffer.allocate(close - at);
        while (true) {
            int stop = nextSpecial(at);
            out.put(array, at, stop - at);
            at = stop;
            if (at == close) {
                at++;
                return new Text(out.array(), 0, out.position());
            }
            int character = escapedCharacter();
            if (character < 0) {
                return null;
            }
            Utf8.put(out, character);
        }
    }

    /** Negative for a bad escape, or half a surrogate pair. */
    private int escapedCharacter() {
        int simple = "\"\\/bfnrt".indexOf(array[at + 1]);
        if (simple >= 0) {
            at += 2;
            return "\"\\/\b\f\n\r\t".charAt(simple);
        }
        int first = codeUnit();
        if (first < 0 || !Character.isSurrogate((char) first)) {
            return first;
        }
        int second = codeUnit();
        return second >= 0 && Character.isSurrogatePair((char) first, (char) second)
                ? Character.toCodePoint((char) first, (char) second)
                : -1;
    }

    private int codeUnit() {
        if (to - at < UNICODE_ESCAPE || array[at] != '\\' || array[at + 1] != 'u') {
            return -1;
        }
        at += UNICODE_ESCAPE;
        return Hex.digit(array[at - 4]) << 12
                | Hex.digit(array[at - 3]) << 8
                | Hex.digit(array[at - 2]) << 4
                | Hex.digit(array[at - 1]);
    }
}
