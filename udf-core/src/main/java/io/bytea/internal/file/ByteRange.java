package io.bytea.internal.file;

import io.bytea.internal.function.Ordering;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Bounds that a filter puts on a binary column, both inclusive; null for none. The engine still applies the filter. */
@SuppressWarnings("ArrayRecordComponent")
public record ByteRange(String column, byte @Nullable [] lowest, byte @Nullable [] highest) implements Serializable {
    boolean excludes(byte[] min, byte[] max) {
        return (lowest != null && Ordering.compare(max, lowest) < 0)
                || (highest != null && Ordering.compare(min, highest) > 0);
    }
}
