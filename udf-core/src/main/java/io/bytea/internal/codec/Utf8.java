package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Strict UTF-8, without the JDK's silent replacement characters. */
public final class Utf8 {
    private Utf8() {}

    /** Returns the index of the first byte that is not part of a well-formed sequence, or -1. */
    public static int firstMalformed(Text text) {
        byte[] array = text.array();
        int to = text.to();
        int at = text.from();
        while (at < to) {
            if (at <= array.length - Long.BYTES && array[at] >= 0) {
                long others = Words.get(array, at) & Words.HIGH_BITS;
                at += others == 0 ? Long.BYTES : Words.firstMarked(others);
                continue;
            }
            int length = sequenceLength(array, at, to);
            if (length == 0) {
                return at;
            }
            at += length;
        }
        return -1;
    }

    /** Whether PostgreSQL takes this for text: it is UTF-8, and holds no zero byte. */
    public static boolean isText(Text text) {
        return firstMalformed(text) < 0 && Words.indexOf(text.array(), text.from(), text.to(), (byte) 0) == text.to();
    }

    /** Returns the length of the sequence that starts here, or 0 if it is malformed. */
    public static int sequenceLength(byte[] array, int at, int to) {
        int lead = array[at] & 0xff;
        if (lead < 0x80) {
            return 1;
        }
        int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        if (lead < 0xc2 || lead > 0xf4 || to - at < length) {
            return 0;
        }
        // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
        int second = array[at + 1] & 0xff;
        int lowest = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
        int highest = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
        if (second < lowest || second > highest) {
            return 0;
        }
        for (int i = 2; i < length; i++) {
            if ((array[at + i] & 0xc0) != 0x80) {
                return 0;
            }
        }
        return length;
    }

    /** Takes a code point that is no surrogate. */
    public static void put(ByteBuffer out, int codePoint) {
        if (codePoint < 0x80) {
            out.put((byte) codePoint);
            return;
        }
        int trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        out.put((byte) (0xff80 >> trailing | codePoint >> 6 * trailing));
        for (int i = trailing - 1; i >= 0; i--) {
            out.put((byte) (0x80 | (codePoint >> 6 * i & 0x3f)));
        }
    }

    /** Returns the string's bytes, or null if it holds half a surrogate pair. */
    public static byte @Nullable [] encode(String string) {
        byte[] bytes = string.getBytes(UTF_8);
        // The JDK writes "?" for such a half.
        boolean suspect = Words.indexOf(bytes, 0, bytes.length, (byte) '?') < bytes.length;
        return suspect && !new String(bytes, UTF_8).equals(string) ? null : bytes;
    }
}
