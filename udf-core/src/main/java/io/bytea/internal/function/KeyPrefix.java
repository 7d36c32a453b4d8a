package io.bytea.internal.function;

import io.bytea.internal.codec.Words;
import java.util.Arrays;

/**
 * Eight bytes of a binary key that sort, unsigned, as the keys do, with ties. They say where the key first differs from a
 * typical one, and hold the seven bytes from there. So a start that most keys share takes no room, whatever it is.
 */
public final class KeyPrefix {
    /** The first byte of the typical key's own prefix. Lesser keys count up to it, and greater ones down. */
    private static final int TYPICAL = 127;

    private final byte[] typical;
    private final long flipped;

    /** Any typical key keeps the order. Prefixes compare only if they were made with the same one. */
    public KeyPrefix(byte[] typical, boolean descending) {
        this.typical = Arrays.copyOf(typical, Math.min(typical.length, TYPICAL - 1));
        flipped = descending ? -1 : 0;
    }

    public static long ofNull(boolean nullsFirst) {
        return nullsFirst ? 0 : -1;
    }

    public long of(byte[] key) {
        return ascending(key) ^ flipped;
    }

    private long ascending(byte[] key) {
        int shared = Arrays.mismatch(key, typical);
        if (shared < 0) {
            return (long) TYPICAL << 56;
        }
        boolean isLess = shared == key.length
                || (shared < typical.length && Byte.compareUnsigned(key[shared], typical[shared]) < 0);
        return (long) (isLess ? shared : 2 * TYPICAL - shared) << 56 | wordAt(key, shared, key.length) >>> Byte.SIZE;
    }

    /** The first eight bytes of a range, padded with zeros. */
    static long wordAt(byte[] key, int from, int to) {
        if (to - from >= Long.BYTES) {
            return Long.reverseBytes(Words.get(key, from));
        }
        long word = 0;
        for (int at = from; at < to; at++) {
            word |= (key[at] & 0xffL) << Byte.SIZE * (Long.BYTES - 1 - (at - from));
        }
        return word;
    }
}
