package io.bytea.internal.file.columnar;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.ColumnBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** DuckDB and others store an infinite date or timestamp as the largest number, or its negative. */
public final class Infinities {
    private static final long SECONDS_OF_LARGEST_MICROS = Long.MAX_VALUE / 1_000_000;
    private static final Set<Instant> LARGEST_NANOS =
            Set.of(Instant.ofEpochSecond(0, Long.MAX_VALUE), Instant.ofEpochSecond(0, -Long.MAX_VALUE));

    private Infinities() {}

    /** Takes a boxed value of any type. */
    public static boolean isIn(@Nullable Object value) {
        if (value instanceof Object[] parts) {
            return Stream.of(parts).anyMatch(Infinities::isIn);
        }
        if (value instanceof Instant time) {
            return Math.abs(time.getEpochSecond()) >= SECONDS_OF_LARGEST_MICROS || LARGEST_NANOS.contains(time);
        }
        return value instanceof LocalDate date && Math.abs(date.toEpochDay()) >= Integer.MAX_VALUE;
    }

    static void refuse(ColumnBuilder values, int row) {
        if (isIn(values.getBoxed(row))) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("the date or timestamp is infinity, or out of range");
        }
    }
}
