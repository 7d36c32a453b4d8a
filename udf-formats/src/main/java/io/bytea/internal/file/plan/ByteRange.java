package io.bytea.internal.file.plan;

import io.bytea.internal.function.Ordering;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Bounds on binary values, both inclusive; null for none. */
@SuppressWarnings("ArrayRecordComponent")
public record ByteRange(byte @Nullable [] lowest, byte @Nullable [] highest) implements Serializable {
    boolean excludes(byte[] min, byte[] max) {
        return (lowest != null && Ordering.compare(max, lowest) < 0)
                || (highest != null && Ordering.compare(min, highest) > 0);
    }
}
