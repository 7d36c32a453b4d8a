package io.bytea.internal.file.batch;

import io.bytea.internal.type.SqlType;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The values of one column of a batch. A reader sets each row, and may set one again; an engine reads them in place.
 * Each batch has builders of its own, so what an engine keeps of one stays valid.
 */
public abstract sealed class ColumnBuilder
        permits LongBuilder, DoubleBuilder, TimestampBuilder, BytesBuilder, ObjectBuilder {
    private final SqlType type;
    final boolean[] nulls;

    ColumnBuilder(SqlType type, int capacity) {
        this.type = type;
        nulls = new boolean[capacity];
    }

    public static ColumnBuilder of(SqlType type, int capacity) {
        return switch (type.kind()) {
            case BOOLEAN, TINYINT, SMALLINT, INT, BIGINT, UNSIGNED, DATE, TIME, INTERVAL, NULL ->
                new LongBuilder(type, capacity);
            case DECIMAL ->
                type.size() <= LongBuilder.MOST_DIGITS
                        ? new LongBuilder(type, capacity)
                        : new ObjectBuilder(type, capacity);
            case FLOAT, DOUBLE -> new DoubleBuilder(type, capacity);
            case TIMESTAMP, TIMESTAMP_LTZ -> new TimestampBuilder(type, capacity);
            case STRING, BINARY, FIXED_BINARY, UUID -> new BytesBuilder(type, capacity);
            case ARRAY, MAP, STRUCT, VARIANT, OTHER, UNKNOWN -> new ObjectBuilder(type, capacity);
        };
    }

    public final SqlType type() {
        return type;
    }

    public final boolean isNull(int row) {
        return nulls[row];
    }

    public final void setNull(int row) {
        nulls[row] = true;
    }

    /** The slow way out, in the form that {@link SqlType.Kind} describes. */
    public final @Nullable Object getBoxed(int row) {
        return nulls[row] ? null : box(row);
    }

    /** The slow way in, for rare types and odd spellings. */
    public final void setBoxed(int row, @Nullable Object value) {
        if (value == null) {
            setNull(row);
        } else {
            unbox(row, value);
        }
    }

    /** Takes a row of a builder of the same type. */
    public final void copy(int row, ColumnBuilder source, int sourceRow) {
        if (source.isNull(sourceRow)) {
            setNull(row);
        } else {
            copyValue(row, source, sourceRow);
        }
    }

    /** Returns a builder with only these rows. */
    public final ColumnBuilder select(int[] rows) {
        ColumnBuilder selected = of(type, rows.length);
        for (int row = 0; row < rows.length; row++) {
            selected.copy(row, this, rows[row]);
        }
        return selected;
    }

    abstract Object box(int row);

    abstract void unbox(int row, Object value);

    abstract void copyValue(int row, ColumnBuilder source, int sourceRow);
}
