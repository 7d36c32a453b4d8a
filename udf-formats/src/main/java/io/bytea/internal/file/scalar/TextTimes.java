package io.bytea.internal.file.scalar;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.LoadOptions.DateOrder;
import io.bytea.internal.type.SqlType.Kind;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates, times and timestamps as PostgreSQL and ISO 8601 write them, and day-first or month-first on request. */
record TextTimes(@Nullable DateOrder order, ZoneId zone) {
    private static final String TIME =
            "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d*))?)?";
    private static final Pattern TIME_ONLY = Pattern.compile(TIME);
    private static final Pattern TIMESTAMP =
            Pattern.compile("(?<first>\\d{1,7})[-/.](?<middle>\\d\\d?)[-/.](?<last>\\d{1,4})(?:[ t]" + TIME
                    + " ?(?<offset>z|utc|[+-]\\d\\d(?::?\\d\\d){0,2})?)?(?<bc> bc)?");
    private static final Pattern COMPACT =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:([ t])(\\d\\d):?(\\d\\d)(?::?(\\d\\d))?|$)");

    /** Takes lower-case text, and returns null if it is no such value. */
    @Nullable
    Object parse(Kind kind, String text) {
        Matcher parts = (kind == Kind.TIME ? TIME_ONLY : TIMESTAMP).matcher(withSeparators(text));
        try {
            return !parts.matches()
                    ? null
                    : kind == Kind.TIME
                            ? Duration.ofNanos(ChronoField.NANO_OF_DAY.checkValidValue(
                                    sinceMidnight(parts).toNanos()))
                            : dated(kind, parts);
        } catch (DateTimeException impossible) {
            return null;
        }
    }

    /** For ISO 8601's basic form, as in 20240102T030405. */
    private static String withSeparators(String text) {
        Matcher parts = COMPACT.matcher(text);
        return !parts.lookingAt()
                ? text
                : parts.replaceFirst(
                        "$1-$2-$3" + (parts.group(4) == null ? "" : " $5:$6") + (parts.group(7) == null ? "" : ":$7"));
    }

    private @Nullable Object dated(Kind kind, Matcher parts) {
        LocalDate date = date(kind, parts);
        Duration time = sinceMidnight(parts);
        String offset = parts.group("offset");
        if (date == null || kind == Kind.DATE) {
            return date;
        }
        if (kind == Kind.TIMESTAMP && offset != null) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(Excerpt.of(parts.group())
                    + " has a time zone, which this column would drop; declare it as a timestamp with local time zone");
        }
        ZoneId in = kind == Kind.TIMESTAMP
                ? ZoneOffset.UTC
                : offset == null ? zone : ZoneId.of(offset.toUpperCase(Locale.ROOT));
        return date.atStartOfDay()
                .plus(time)
                .atZone(in)
                .withLaterOffsetAtOverlap()
                .toInstant();
    }

    private @Nullable LocalDate date(Kind kind, Matcher parts) {
        int first = number(parts, "first");
        int middle = number(parts, "middle");
        int last = number(parts, "last");
        if (parts.group("first").length() >= 4) {
            // Microseconds in 64 bits, and days in 32, reach about this far to either side.
            boolean fits = first < (kind == Kind.DATE ? 5_877_641 : (parts.group("bc") == null ? 294_247 : 290_308));
            return fits ? LocalDate.of(parts.group("bc") == null ? first : 1 - first, middle, last) : null;
        }
        if (parts.group("last").length() < 4 || parts.group("bc") != null) {
            return null;
        }
        if (order == null) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "in " + Excerpt.of(parts.group())
                            + " the day or the month may come first; set the option date-order (in a COPY, DATE_ORDER) to dmy or mdy");
        }
        return order == DateOrder.DMY ? LocalDate.of(last, middle, first) : LocalDate.of(last, first, middle);
    }

    /** PostgreSQL also takes a leap second and 24:00:00. */
    private static Duration sinceMidnight(Matcher parts) {
        String fraction = Objects.requireNonNullElse(parts.group("fraction"), "") + "000000000";
        Duration time = Duration.ofHours(number(parts, "hour"))
                .plusMinutes(number(parts, "minute"))
                .plusSeconds(number(parts, "second"))
                .plusNanos(Integer.parseInt(fraction.substring(0, 9)));
        if (number(parts, "minute") > 59 || number(parts, "second") > 60 || time.compareTo(Duration.ofDays(1)) > 0) {
            throw new DateTimeException("no such time");
        }
        return time;
    }

    private static int number(Matcher parts, String group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
