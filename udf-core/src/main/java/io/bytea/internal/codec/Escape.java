package io.bytea.internal.codec;

import org.jspecify.annotations.Nullable;

/** PostgreSQL's escape format: a doubled backslash, a backslash and three octal digits, or the byte itself. */
public final class Escape {
    private static final byte BACKSLASH = '\\';
    private static final long BACKSLASHES = Words.repeat(BACKSLASH);
    private static final long ONES = Words.repeat(1);
    private static final long SPACES = Words.repeat(' ');
    private static final long DELETES = Words.repeat(0x7f);

    private Escape() {}

    /** As {@code encode(b, 'escape')}: only 0x00 and 0x80 to 0xff are written in octal. */
    public static byte[] encode(byte[] bytes) {
        return encode(bytes, false);
    }

    /** As the {@code escape} output style: all but printable ASCII is written in octal. */
    public static byte[] encodePrintable(byte[] bytes) {
        return encode(bytes, true);
    }

    private static byte[] encode(byte[] bytes, boolean printable) {
        byte[] text = Results.allocate("escape encoding", encodedSize(bytes, printable));
        int out = 0;
        int copied = 0;
        int at = 0;
        for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
            long word = Words.get(bytes, at);
            if (isPrintable(word)) {
                continue;
            }
            for (long special = octalMask(word, printable) | Words.equalMask(word, BACKSLASHES);
                    special != 0;
                    special &= special - 1) {
                int next = at + Words.firstMarked(special);
                System.arraycopy(bytes, copied, text, out, next - copied);
                out = write(bytes[next], printable, text, out + next - copied);
                copied = next + 1;
            }
        }
        System.arraycopy(bytes, copied, text, out, at - copied);
        for (out += at - copied; at < bytes.length; at++) {
            out = write(bytes[at], printable, text, out);
        }
        return text;
    }

    private static long encodedSize(byte[] bytes, boolean printable) {
        long size = bytes.length;
        int at = 0;
        for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
            long word = Words.get(bytes, at);
            if (isPrintable(word)) {
                continue;
            }
            size += 3L * Long.bitCount(octalMask(word, printable)) + Long.bitCount(Words.equalMask(word, BACKSLASHES));
        }
        for (; at < bytes.length; at++) {
            size += needsOctal(bytes[at], printable) ? 3 : bytes[at] == BACKSLASH ? 1 : 0;
        }
        return size;
    }

    /** A quick test that no byte needs an escape: each term sets a high bit for one kind that does. */
    private static boolean isPrintable(long word) {
        return ((word | (word + ONES) | (word - SPACES) | ((word ^ BACKSLASHES) - ONES)) & Words.HIGH_BITS) == 0;
    }

    private static long octalMask(long word, boolean printable) {
        long high = word & Words.HIGH_BITS;
        return high
                | (printable ? Words.belowMask(word, ' ') | Words.equalMask(word, DELETES) : Words.belowMask(word, 1));
    }

    private static boolean needsOctal(byte b, boolean printable) {
        return printable ? b < ' ' || b == 0x7f : b <= 0;
    }

    private static int write(byte b, boolean printable, byte[] text, int at) {
        if (needsOctal(b, printable)) {
            text[at] = BACKSLASH;
            Octal.write(b, text, at + 1);
            return at + 4;
        }
        text[at] = b;
        if (b != BACKSLASH) {
            return at + 1;
        }
        text[at + 1] = BACKSLASH;
        return at + 2;
    }

    public static byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        byte[] array = text.array();
        int to = text.to();
        int size = text.length();
        for (int at = Words.indexOf(array, text.from(), to, BACKSLASH); at < to; ) {
            int length = escapeLength(array, at, to);
            if (length == 0) {
                return errorMode.fail(DecodeError.ESCAPE, text, at);
            }
            size -= length - 1;
            at = Words.indexOf(array, at + length, to, BACKSLASH);
        }
        Results.checkSize("escape decoding", size);
        return size == text.length() ? text.copy() : unescape(array, text.from(), new byte[size]);
    }

    private static int escapeLength(byte[] array, int at, int to) {
        if (to - at >= 4 && Octal.read(array, at + 1) >= 0) {
            return 4;
        }
        return to - at >= 2 && array[at + 1] == BACKSLASH ? 2 : 0;
    }

    private static byte[] unescape(byte[] array, int from, byte[] bytes) {
        int in = from;
        int out = 0;
        while (out < bytes.length) {
            if (out <= bytes.length - Long.BYTES) {
                long word = Words.get(array, in);
                long backslashes = Words.equalMask(word, BACKSLASHES);
                Words.set(bytes, out, word);
                if (backslashes == 0) {
                    in += Long.BYTES;
                    out += Long.BYTES;
                    continue;
                }
                int plain = Words.firstMarked(backslashes);
                in += plain;
                out += plain;
            }
            if (array[in] != BACKSLASH) {
                bytes[out++] = array[in++];
            } else if (array[in + 1] == BACKSLASH) {
                bytes[out++] = BACKSLASH;
                in += 2;
            } else {
                bytes[out++] = (byte) Octal.read(array, in + 1);
                in += 4;
            }
        }
        return bytes;
    }
}
