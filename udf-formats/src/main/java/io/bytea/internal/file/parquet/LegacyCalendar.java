package io.bytea.internal.file.parquet;

import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Spark 2, and later releases on request, count days by the Julian calendar before 1582 and with Java's old offsets
 * before 1900. Such a value is moved to the one that shows the same date and time, as Spark's own reader does.
 */
record LegacyCalendar(boolean dates, boolean timestamps, ZoneId zone) {
    private static final LocalDate FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15);
    private static final Instant YEAR_1900 = Instant.parse("1900-01-01T00:00:00Z");

    static LegacyCalendar of(Map<String, String> footer, Type field, ZoneId session) {
        String release = footer.get("org.apache.spark.version");
        boolean dates = release != null
                && (release.compareTo("3.0.0") < 0 || footer.containsKey("org.apache.spark.legacyDateTime"));
        boolean int96 = release != null
                && (release.compareTo("3.1.0") < 0 || footer.containsKey("org.apache.spark.legacyINT96"));
        String zone = footer.get("org.apache.spark.timeZone");
        SqlType type = ParquetTypes.of(field).type();
        return new LegacyCalendar(
                dates && type.holds(part -> part.is(Kind.DATE)),
                (holdsInt96(field) ? int96 : dates) && type.holds(part -> part.is(Kind.TIMESTAMP_LTZ)),
                zone == null ? session : ZoneId.of(zone, ZoneId.SHORT_IDS));
    }

    private static boolean holdsInt96(Type field) {
        return field.isPrimitive()
                ? field.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT96
                : field.asGroupType().getFields().stream().anyMatch(LegacyCalendar::holdsInt96);
    }

    void rebase(ColumnBuilder column, int count) {
        for (int row = 0; (dates || timestamps) && row < count; row++) {
            column.setBoxed(row, rebase(column.type(), column.getBoxed(row)));
        }
    }

    private @Nullable Object rebase(SqlType type, @Nullable Object value) {
        if (value instanceof Object[] parts) {

            return IntStream.range(0, parts.length)
                    .mapToObj(i -> rebase(type.boxedPart(i), parts[i]))
                    .toArray();
        }
        if (dates && value instanceof LocalDate date && date.isBefore(FIRST_GREGORIAN_DAY)) {
            return shown(date.atStartOfDay().toInstant(ZoneOffset.UTC), ZoneOffset.UTC)
                    .toLocalDate();
        }
        if (timestamps && type.is(Kind.TIMESTAMP_LTZ) && value instanceof Instant time && time.isBefore(YEAR_1900)) {
            return shown(time, zone).atZone(zone).withLaterOffsetAtOverlap().toInstant();
        }
        return value;
    }

    /** The Julian calendar has leap days that the Gregorian lacks. They become the first of March. */
    private static LocalDateTime shown(Instant time, ZoneId in) {
        Calendar old = new GregorianCalendar(TimeZone.getTimeZone(in), Locale.ROOT);
        old.setTimeInMillis(1000 * time.getEpochSecond());
        int year = old.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - old.get(Calendar.YEAR) : old.get(Calendar.YEAR);
        LocalDate day =
                LocalDate.of(year, old.get(Calendar.MONTH) + 1, 1).plusDays(old.get(Calendar.DAY_OF_MONTH) - 1L);
        return day.atTime(
                old.get(Calendar.HOUR_OF_DAY), old.get(Calendar.MINUTE), old.get(Calendar.SECOND), time.getNano());
    }
}
