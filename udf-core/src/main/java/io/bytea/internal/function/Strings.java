package io.bytea.internal.function;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's functions on text. They count characters, and work on UTF-8 as it is. */
public final class Strings {
    /** Which ends of a text are trimmed. */
    public enum Ends {
        BOTH,
        LEADING,
        TRAILING
    }

    private Strings() {}

    @SqlFunction(
            signature = "bytea_text_substring(t, from [, count])",
            returnsText = true,
            means = "The characters from a position, counted from 1: count of them, or all the rest.",
            example = {"abcd", "0", "3"},
            gives = "ab")
    public static byte[] substring(Text text, int from, @Nullable Integer count) {
        if (count != null && count < 0) {
            throw SqlState.SUBSTRING_ERROR.error(
                    "negative substring length not allowed: " + count + "; it must be 0 or more");
        }
        int start = skip(text, text.from(), from - 1L);
        int end = count == null ? text.to() : skip(text, start, (long) count + Math.min(from - 1L, 0));
        return Arrays.copyOfRange(text.array(), start, end);
    }

    @SqlFunction(
            signature = "bytea_text_left(t, n)",
            returnsText = true,
            means = "The first n characters. If n is negative, all but the last -n.",
            example = {"abcd", "-1"},
            gives = "abc")
    public static byte[] left(Text text, int count) {
        return Arrays.copyOfRange(
                text.array(), text.from(), skip(text, text.from(), count < 0 ? length(text) + count : count));
    }

    @SqlFunction(
            signature = "bytea_text_right(t, n)",
            returnsText = true,
            means = "The last n characters. If n is negative, all but the first -n.",
            example = {"abcd", "-1"},
            gives = "bcd")
    public static byte[] right(Text text, int count) {
        return Arrays.copyOfRange(
                text.array(), skip(text, text.from(), count < 0 ? -count : length(text) - count), text.to());
    }

    @SqlFunction(
            signature = "bytea_text_trim(t, set [, ends = both])",
            returnsText = true,
            means = "The text without the characters of the set at its ends.",
            example = {"00a0", "0", "leading"},
            gives = "a0")
    public static byte[] trim(Text text, Text set, Ends ends) {
        int from = text.from();
        while (ends != Ends.TRAILING && from < text.to() && indexIn(set, text, from) >= 0) {
            from = skip(text, from, 1);
        }
        int to = text.to();
        while (ends != Ends.LEADING && to > from && indexIn(set, text, previous(text, to)) >= 0) {
            to = previous(text, to);
        }
        return Arrays.copyOfRange(text.array(), from, Math.max(from, to));
    }

    @SqlFunction(
            signature = "bytea_text_lpad(t, n, fill)",
            returnsText = true,
            means = "Padded on the left to n characters. A longer text keeps its first n.",
            example = {"ff", "4", "0"},
            gives = "00ff")
    public static byte[] lpad(Text text, int length, Text fill) {
        return requireNonNull(ByteStrings.concat(
                new byte[][] {padding(text, length, fill), left(text, Math.max(length, 0))}));
    }

    @SqlFunction(
            signature = "bytea_text_rpad(t, n, fill)",
            returnsText = true,
            means = "Padded on the right to n characters. A longer text keeps its first n.",
            example = {"ff", "5", "01"},
            gives = "ff010")
    public static byte[] rpad(Text text, int length, Text fill) {
        return requireNonNull(ByteStrings.concat(
                new byte[][] {left(text, Math.max(length, 0)), padding(text, length, fill)}));
    }

    private static byte[] padding(Text text, int length, Text fill) {
        long missing = (long) length - length(text);
        if (missing <= 0 || fill.length() == 0) {
            return new byte[0];
        }
        return left(Text.of(ByteStrings.repeat(fill.copy(), (int) ((missing - 1) / length(fill)) + 1)), (int) missing);
    }

    @SqlFunction(
            signature = "bytea_text_replace(t, from, to)",
            returnsText = true,
            means = "The text with each from replaced. An empty from changes nothing.",
            example = {"a-b", "-", "+"},
            gives = "a+b")
    public static byte[] replace(Text text, Text old, Text replacement) {
        return Pieces.replace(text.copy(), old.copy(), replacement.copy());
    }

    @SqlFunction(
            signature = "bytea_text_translate(t, from, to)",
            returnsText = true,
            means = "Each character of from becomes the one at its place in to, or is dropped if to is shorter.",
            example = {"a+b=", "+=", "-"},
            gives = "a-b")
    public static byte[] translate(Text text, Text from, Text to) {
        ByteArrayOutputStream result = new ByteArrayOutputStream(text.length());
        for (int at = text.from(); at < text.to(); at = skip(text, at, 1)) {
            int index = indexIn(from, text, at);
            Text source = index < 0 ? text : to;
            int start = index < 0 ? at : skip(to, to.from(), index);
            result.write(source.array(), start, skip(source, start, 1) - start);
        }
        return result.toByteArray();
    }

    @SqlFunction(
            signature = "bytea_text_position(t, part)",
            means = "The character at which part first occurs, counted from 1, or 0.",
            example = {"ébc", "b"},
            gives = "2")
    public static int position(Text text, Text part) {
        int at = ByteSearch.indexOf(text.array(), text.from(), text.to(), part.copy());
        return at < 0 ? 0 : length(new Text(text.array(), text.from(), at)) + 1;
    }

    @SqlFunction(
            signature = "bytea_text_split_part(t, separator, n)",
            returnsText = true,
            means =
                    "The nth piece between the separators, counted from the end if n is negative. Empty if there is none.",
            example = {"a,b,c", ",", "-1"},
            gives = "c")
    public static byte[] splitPart(Text text, Text separator, int position) {
        if (position == 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("field position must not be zero; the first piece is 1");
        }
        List<byte[]> pieces =
                separator.length() == 0 ? List.of(text.copy()) : Pieces.split(text.copy(), separator.copy());
        int index = position > 0 ? position - 1 : pieces.size() + position;
        return index >= 0 && index < pieces.size() ? pieces.get(index) : new byte[0];
    }

    @SqlFunction(
            signature = "bytea_chr(n)",
            returnsText = true,
            means = "The character with this code point.",
            example = "233",
            gives = "é")
    public static byte[] character(int codePoint) {
        if (codePoint < 1
                || codePoint > Character.MAX_CODE_POINT
                || Character.getType(codePoint) == Character.SURROGATE) {
            throw (codePoint < 0 ? SqlState.INVALID_PARAMETER_VALUE : SqlState.PROGRAM_LIMIT_EXCEEDED)
                    .error("chr: text has no character " + codePoint
                            + "; the code points are 1 to 1114111, without the surrogates");
        }
        ByteBuffer encoded = ByteBuffer.allocate(4);
        Utf8.put(encoded, codePoint);
        return Arrays.copyOf(encoded.array(), encoded.position());
    }

    @SqlFunction(
            signature = "bytea_ascii(t)",
            means = "The code point of the first character, or 0 for an empty text.",
            example = "é",
            gives = "233")
    public static int codePoint(Text text) {
        int size = skip(text, text.from(), 1) - text.from();
        int codePoint = size == 0 ? 0 : text.array()[text.from()] & (size == 1 ? 0xff : 0x7f >> size);
        for (int i = 1; i < size; i++) {
            codePoint = codePoint << 6 | (text.array()[text.from() + i] & 0x3f);
        }
        return codePoint;
    }

    static int length(Text text) {
        int length = 0;
        for (int at = text.from(); at < text.to(); at++) {
            length += continues(text, at) ? 0 : 1;
        }
        return length;
    }

    /** Returns the index that lies so many characters on, or the end. */
    static int skip(Text text, int from, long characters) {
        int at = from;
        for (long left = characters; left > 0 && at < text.to(); left--) {
            do {
                at++;
            } while (at < text.to() && continues(text, at));
        }
        return at;
    }

    private static int previous(Text text, int end) {
        int at = end - 1;
        while (at > text.from() && continues(text, at)) {
            at--;
        }
        return at;
    }

    private static boolean continues(Text text, int at) {
        return (text.array()[at] & 0xc0) == 0x80;
    }

    /** Returns which character of the set is the one at an index of the text, or -1. */
    private static int indexIn(Text set, Text text, int at) {
        int end = skip(text, at, 1);
        for (int index = 0, from = set.from(); from < set.to(); index++) {
            int to = skip(set, from, 1);
            if (Arrays.equals(set.array(), from, to, text.array(), at, end)) {
                return index;
            }
            from = to;
        }
        return -1;
    }
}
