package io.bytea.internal.file.batch;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a declared type refuses though a builder can hold it: NULL where it is NOT NULL, and the time 24:00:00. */
public final class Constraints {
    private static final Duration DAY = Duration.ofDays(1);

    private Constraints() {}

    public static boolean applyTo(SqlType type) {
        return type.holds(part -> part.required() || part.is(Kind.TIME));
    }

    public static void check(SqlType declared, ColumnBuilder column, int row) {
        if (column.isNull(row) || declared.isNested() || declared.is(Kind.TIME)) {
            check(declared, column.getBoxed(row));
        }
    }

    private static void check(SqlType type, @Nullable Object value) {
        if (value == null && type.required()) {
            throw SqlState.NOT_NULL_VIOLATION.error("the value is or holds a NULL where NOT NULL is declared");
        }
        if (value instanceof Duration time && (time.isNegative() || time.compareTo(DAY) >= 0)) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                    "the value is out of range for type time; declare a string to read 24:00:00");
        }
        if (value instanceof Object[] parts) {

            for (int i = 0; i < parts.length; i++) {
                check(type.boxedPart(i), parts[i]);
            }
        }
    }
}
