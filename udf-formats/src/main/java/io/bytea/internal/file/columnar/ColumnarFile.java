package io.bytea.internal.file.columnar;

import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.type.SqlType.Field;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An open Parquet or ORC file, which gives values by their stored types. */
public interface ColumnarFile extends Closeable {
    List<Field> fields();

    /** Says, before the start, that a field goes into a column of instants. Returns what makes those of its timestamps. */
    UnaryOperator<Instant> readAsInstants(int field);

    /** Returns what places a time of day, held as if in UTC, in a zone. Of a repeated hour it takes the second, as PostgreSQL does. */
    static UnaryOperator<Instant> inZone(ZoneId zone) {
        return time -> LocalDateTime.ofInstant(time, ZoneOffset.UTC)
                .atZone(zone)
                .withLaterOffsetAtOverlap()
                .toInstant();
    }

    /** Whether the engines' own readers take this field as the type that {@link #fields} reports. */
    boolean isCommonType(int field);

    /** The number of bytes in each of the field's values, or 0 if the file does not fix that. */
    default int widthOf(int field) {
        return 0;
    }

    /** Whether, once started, the footer alone shows that this filter skips rows. */
    default boolean boundsSkipRows(FieldFilter filter) {
        return false;
    }

    /** False where the file's statistics rule it out. */
    default boolean mayHoldInfinity(int field) {
        return false;
    }

    /** The schema that Spark keeps in a footer of its own, as JSON. */
    default @Nullable String sparksSchema() {
        return null;
    }

    /** Some rows of the started fields. */
    @SuppressWarnings("ArrayRecordComponent")
    record Rows(ColumnBuilder[] fields, int size) {}

    /** Starts to read these fields, in the file's order. Rows that a filter rules out may be skipped. */
    void start(int[] fields, Split split, List<FieldFilter> filters, int mostRows) throws IOException;

    /** Returns at least one row and at most {@code mostRows}, all next to each other in the file, or null at the end. */
    @Nullable
    Rows next() throws IOException;

    /** The number in the whole file, from 1, of the row that was read last. */
    long rowNumber();

    /** How many rows were passed over unread so far, because no filter could match them. */
    long skippedRows();
}
