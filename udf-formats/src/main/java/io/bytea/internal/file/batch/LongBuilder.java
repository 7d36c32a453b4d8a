package io.bytea.internal.file.batch;

import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;

/** Integers; booleans as 0 and 1; dates as days since 1970; times as nanoseconds; short decimals without their point. */
public final class LongBuilder extends ColumnBuilder {
    /** Of a short decimal. */
    public static final int MOST_DIGITS = 18;

    private final long[] values;

    LongBuilder(SqlType type, int capacity) {
        super(type, capacity);
        values = new long[capacity];
    }

    public long get(int row) {
        return values[row];
    }

    public void set(int row, long value) {
        values[row] = value;
        nulls[row] = false;
    }

    @Override
    Object box(int row) {
        long value = values[row];
        return switch (type().kind()) {
            case BOOLEAN -> Boolean.valueOf(value != 0);
            case TINYINT -> Byte.valueOf((byte) value);
            case SMALLINT -> Short.valueOf((short) value);
            case INT -> Integer.valueOf((int) value);
            case DECIMAL -> BigDecimal.valueOf(value, type().scale());
            case DATE -> LocalDate.ofEpochDay(value);
            case TIME -> Duration.ofNanos(value);
            default -> Long.valueOf(value);
        };
    }

    @Override
    void unbox(int row, Object value) {
        set(
                row,
                switch (type().kind()) {
                    case BOOLEAN -> (Boolean) value ? 1 : 0;
                    case DECIMAL ->
                        ((BigDecimal) value).scaleByPowerOfTen(type().scale()).longValueExact();
                    case DATE -> ((LocalDate) value).toEpochDay();
                    case TIME -> ((Duration) value).toNanos();
                    default -> ((Number) value).longValue();
                });
    }

    @Override
    void copyValue(int row, ColumnBuilder source, int sourceRow) {
        set(row, ((LongBuilder) source).get(sourceRow));
    }
}
