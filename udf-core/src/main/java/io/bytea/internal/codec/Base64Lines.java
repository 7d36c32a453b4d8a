package io.bytea.internal.codec;

import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * The fast way for long base64 in lines of one length: join them, and let the JDK's vector code decode. That throws on
 * bad text, so the {@code try_} functions do not come here.
 */
final class Base64Lines {
    private static final int SHORTEST = 128;
    /** Earlier updates of JDK 17 have faults in that vector code. */
    private static final boolean TRUSTED = Runtime.version().compareTo(Runtime.Version.parse("17.0.11")) >= 0;

    private Base64Lines() {}

    /** Returns null for any other text, good or bad. */
    static byte @Nullable [] decode(Text text) {
        if (text.length() < SHORTEST || text.length() > Results.MAX_SIZE || !TRUSTED) {
            return null;
        }
        Text trimmed = text.trim();
        byte[] array = trimmed.array();
        int firstFeed =
                Words.indexOf(array, trimmed.from(), Math.min(trimmed.to(), trimmed.from() + SHORTEST), (byte) '\n');
        boolean wrapped = firstFeed < trimmed.to() && array[firstFeed] == '\n';
        int stride = wrapped ? firstFeed - trimmed.from() + 1 : Integer.MAX_VALUE;
        int ending = wrapped && array[firstFeed - 1] == '\r' ? 2 : 1;
        int lines = trimmed.length() / stride;
        byte[] joined = new byte[trimmed.length() - lines * ending];
        int in = trimmed.from();
        int out = 0;
        for (int line = 0; line < lines; line++, in += stride, out += stride - ending) {
            if (!Text.isBlank(array[in + stride - 1]) || !Text.isBlank(array[in + stride - ending])) {
                return null;
            }
            System.arraycopy(array, in, joined, out, stride - ending);
        }
        System.arraycopy(array, in, joined, out, joined.length - out);
        try {
            return joined.length % 4 == 0 ? Base64.getDecoder().decode(joined) : null;
        } catch (IllegalArgumentException bad) {
            return null;
        }
    }
}
