package io.bytea.internal.function;

import io.bytea.ByteaComparator;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Comparison by content. */
public final class Ordering {
    private Ordering() {}

    public static int compare(byte[] left, byte[] right) {
        return Integer.signum(ByteaComparator.INSTANCE.compare(left, right));
    }

    public static byte @Nullable [] least(byte[] @Nullable [] values) {
        return Stream.of(values)
                .filter(Objects::nonNull)
                .min(ByteaComparator.INSTANCE)
                .orElse(null);
    }

    public static byte @Nullable [] greatest(byte[] @Nullable [] values) {
        return Stream.of(values)
                .filter(Objects::nonNull)
                .max(ByteaComparator.INSTANCE)
                .orElse(null);
    }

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
