package io.bytea.internal.compression;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads what a value decompresses to. Past a few MiB it is first only measured, so a bomb costs no memory. */
public final class BoundedContent {
    /** Unless a call of {@code bytea_decompress} sets another. */
    public static final int USUAL_LIMIT = 1 << 28;

    /** The most that is allocated for the size that a value claims. */
    static final int TRUSTED_SIZE = 4 << 20;

    /** Starts to decompress the value, from its beginning. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    private BoundedContent() {}

    /** Returns null if the content is over the limit. */
    public static byte @Nullable [] read(Opener opener, long expectedSize, int limit) throws IOException {
        byte[] buffer = new byte[(int) Math.min(Math.max(expectedSize, 256), TRUSTED_SIZE)];
        long size = 0;
        try (InputStream content = opener.open()) {
            int filled = 0;
            for (int count; (count = content.read(buffer, filled, buffer.length - filled)) >= 0; ) {
                size += count;
                filled += count;
                if (size > limit) {
                    return null;
                }
                if (filled == buffer.length && filled < TRUSTED_SIZE) {
                    buffer = Arrays.copyOf(buffer, Math.min(2 * filled, TRUSTED_SIZE));
                } else if (filled == buffer.length) {
                    filled = 0;
                }
            }
        }
        if (size <= buffer.length) {
            return Arrays.copyOf(buffer, (int) size);
        }
        try (InputStream content = opener.open()) {
            byte[] whole = new byte[(int) size];
            content.readNBytes(whole, 0, whole.length);
            return whole;
        }
    }
}
