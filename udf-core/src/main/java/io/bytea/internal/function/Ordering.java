package io.bytea.internal.function;

import io.bytea.ByteaComparator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Comparison by content. */
public final class Ordering {
    private Ordering() {}

    @SqlFunction(
            signature = "bytea_compare(a, b)",
            means = "-1, 0 or 1, comparing unsigned bytes. A prefix comes first.",
            example = {"\\x7f", "\\x80"},
            gives = "-1")
    public static int compare(byte[] left, byte[] right) {
        return Integer.signum(ByteaComparator.INSTANCE.compare(left, right));
    }

    @SqlFunction(
            signature = "bytea_least(b, ...)",
            means = "The least value, skipping NULLs.",
            example = {"\\x80", "\\x7f"},
            gives = "\\x7f")
    public static byte @Nullable [] least(byte[] @Nullable [] values) {
        return Fold.MIN.of(values);
    }

    @SqlFunction(
            signature = "bytea_greatest(b, ...)",
            means = "The greatest value, skipping NULLs.",
            example = {"\\x80", "\\x7f"},
            gives = "\\x80")
    public static byte @Nullable [] greatest(byte[] @Nullable [] values) {
        return Fold.MAX.of(values);
    }

    @SqlFunction(
            signature = "bytea_in(b, v, ...)",
            means = "SQL's `IN`: true if a value equals b, else NULL if one is NULL, else false.",
            example = {"\\xff", "\\x80", "\\xff"},
            gives = "true")
    public static @Nullable Boolean in(byte[] value, byte[] @Nullable [] candidates) {
        boolean sawNull = false;
        for (byte[] candidate : candidates) {
            if (Arrays.equals(value, candidate)) {
                return true;
            }
            sawNull |= candidate == null;
        }
        return sawNull ? null : false;
    }

    /** Returns the least value above all that start with the prefix, or null if the prefix is all 0xff. */
    public static byte @Nullable [] afterPrefix(byte[] prefix) {
        int length = prefix.length;
        while (length > 0 && prefix[length - 1] == (byte) 0xff) {
            length--;
        }
        if (length == 0) {
            return null;
        }
        byte[] bound = Arrays.copyOf(prefix, length);
        bound[length - 1]++;
        return bound;
    }
}
