package io.bytea.internal.function;

import io.bytea.internal.codec.Words;
import java.util.Arrays;

/** Finds one byte string in another, in linear time. */
final class ByteSearch {
    private static final int SHORT_PART = 16;

    private ByteSearch() {}

    /** Returns the first index of the part within the range, or -1. */
    static int indexOf(byte[] bytes, int from, int to, byte[] part) {
        if (part.length > to - from) {
            return -1;
        }
        if (part.length == 0) {
            return from;
        }
        if (part.length > SHORT_PART) {
            return knuthMorrisPratt(bytes, from, to, part);
        }
        int end = to - part.length + 1;
        for (int at = from; (at = Words.indexOf(bytes, at, end, part[0])) < end; at++) {
            if (Arrays.equals(bytes, at, at + part.length, part, 0, part.length)) {
                return at;
            }
        }
        return -1;
    }

    private static int knuthMorrisPratt(byte[] bytes, int from, int to, byte[] part) {
        int[] borders = new int[part.length];
        for (int i = 1; i < part.length; i++) {
            borders[i] = extend(part, borders, borders[i - 1], part[i]);
        }
        int matched = 0;
        for (int at = from; at < to; at++) {
            matched = extend(part, borders, matched, bytes[at]);
            if (matched == part.length) {
                return at + 1 - matched;
            }
        }
        return -1;
    }

    private static int extend(byte[] part, int[] borders, int matched, byte next) {
        int length = matched;
        while (length > 0 && part[length] != next) {
            length = borders[length - 1];
        }
        return part[length] == next ? length + 1 : 0;
    }
}
