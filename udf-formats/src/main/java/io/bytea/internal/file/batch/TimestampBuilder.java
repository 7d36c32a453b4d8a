package io.bytea.internal.file.batch;

import io.bytea.internal.type.SqlType;
import java.time.Instant;

/** Timestamps, as the time since 1970. One without a zone is held as if in UTC. */
public final class TimestampBuilder extends ColumnBuilder {
    private static final long YEAR_2000 = 946_684_800;

    private final long[] seconds;
    private final int[] nanos;

    TimestampBuilder(SqlType type, int capacity) {
        super(type, capacity);
        seconds = new long[capacity];
        nanos = new int[capacity];
    }

    public Instant get(int row) {
        return Instant.ofEpochSecond(seconds[row], nanos[row]);
    }

    public void set(int row, long second, int nano) {
        seconds[row] = second;
        nanos[row] = nano;
        nulls[row] = false;
    }

    public void set(int row, Instant value) {
        set(row, value.getEpochSecond(), value.getNano());
    }

    /** Rounds to the declared precision as PostgreSQL does: to microseconds, and then a half away from the year 2000. */
    public void round(int row) {
        int unit = type().size();
        if (unit <= 1 || nanos[row] % unit == 0) {
            return;
        }
        int nano = unit < 1000 ? nanos[row] : 1000 * (int) Math.rint(nanos[row] / 1e9 * 1e6);
        int rounded = (nano + unit / 2 - (seconds[row] < YEAR_2000 ? 1 : 0)) / unit * unit;
        set(row, Instant.ofEpochSecond(seconds[row], rounded));
    }

    @Override
    Object box(int row) {
        return get(row);
    }

    @Override
    void unbox(int row, Object value) {
        set(row, (Instant) value);
    }

    @Override
    void copyValue(int row, ColumnBuilder source, int sourceRow) {
        set(row, ((TimestampBuilder) source).get(sourceRow));
    }
}
