package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;

/** A range of an array that holds text, normally UTF-8. It is a view: nothing is copied. */
@SuppressWarnings("ArrayRecordComponent")
public record Text(byte[] array, int from, int to) implements Serializable {
    public static Text of(byte[] array) {
        return new Text(array, 0, array.length);
    }

    public static Text of(String string) {
        byte[] bytes = Utf8.encode(string);
        if (bytes == null) {
            throw SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                    "the text holds half a surrogate pair, which has no UTF-8 form");
        }
        return of(bytes);
    }

    public int length() {
        return to - from;
    }

    public boolean startsWith(char first, char second) {
        return length() >= 2 && array[from] == first && array[from + 1] == second;
    }

    public boolean contentEquals(byte[] other) {
        return length() == other.length && Arrays.equals(array, from, to, other, 0, other.length);
    }

    public Text trim() {
        int start = from;
        int end = to;
        while (start < end && isBlank(array[start])) {
            start++;
        }
        while (end > start && isBlank(array[end - 1])) {
            end--;
        }
        return new Text(array, start, end);
    }

    public byte[] copy() {
        return Arrays.copyOfRange(array, from, to);
    }

    @Override
    public String toString() {
        return new String(array, from, length(), UTF_8);
    }

    public static boolean isBlank(int b) {
        return b == ' ' || b == '\t' || b == '\n' || b == '\r';
    }
}
