package io.bytea.internal.file.parquet;

import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.type.SqlType;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** By default Flink takes a timestamp for a time in its JVM's zone, and stores that instant. Its reader undoes this, and so does this class. */
final class FlinkTimestamps {
    private FlinkTimestamps() {}

    static boolean areIn(MessageType schema) {
        return schema.getName().equals("flink_schema");
    }

    static boolean areShifted(MessageType schema, Type field) {
        return areIn(schema)
                && !ZoneId.systemDefault().normalized().equals(ZoneOffset.UTC)
                && ParquetTypes.of(field).type().holds(SqlType::isTimestamp);
    }

    static void shiftBack(ColumnBuilder column, int count) {
        TimeZone zone = TimeZone.getDefault();
        for (int row = 0; row < count; row++) {
            column.setBoxed(row, shiftBack(column.getBoxed(row), zone));
        }
    }

    private static @Nullable Object shiftBack(@Nullable Object value, TimeZone zone) {
        if (value instanceof Object[] parts) {
            return Stream.of(parts).map(part -> shiftBack(part, zone)).toArray();
        }
        return value instanceof Instant time ? time.plusMillis(zone.getOffset(1000 * time.getEpochSecond())) : value;
    }
}
