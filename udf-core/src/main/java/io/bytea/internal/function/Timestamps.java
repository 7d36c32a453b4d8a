package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a date or a time in ISO 8601, which is the one form that means the same under all of PostgreSQL's settings. */
public final class Timestamps {
    private static final Pattern ISO = Pattern.compile(
            "(?i)\\s*(\\d{4})-(\\d\\d?)-(\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(\\.\\d{1,9})?)?)? ?(Z|UTC|[+-]\\d\\d?(?::?\\d\\d){0,2})?\\s*");
    private static final DateTimeFormatter PRINTED =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    private record Parsed(LocalDateTime local, @Nullable ZoneOffset offset) {}

    private Timestamps() {}

    @SqlFunction(
            signature = "bytea_local_time(t)",
            returnsText = true,
            means = "A date or a time in ISO 8601, without its offset, as text that both engines can cast.",
            example = "2024-01-02T03:04+02",
            gives = "2024-01-02 03:04:00.000000")
    public static byte[] local(Text text) {
        return PRINTED.format(parse(text).local()).getBytes(US_ASCII);
    }

    @SqlFunction(
            signature = "bytea_zoned_time(t)",
            means = "The instant of a time in ISO 8601, or NULL if it has no offset.",
            example = "2024-01-02 03:04",
            gives = "NULL")
    public static @Nullable Instant zoned(Text text) {
        Parsed time = parse(text);
        return time.offset() == null ? null : time.local().toInstant(time.offset());
    }

    private static Parsed parse(Text text) {
        Matcher parts = ISO.matcher(text.toString());
        try {
            if (parts.matches() && field(parts, 1) > 0) {
                LocalDateTime whole = LocalDateTime.of(
                        field(parts, 1),
                        field(parts, 2),
                        field(parts, 3),
                        field(parts, 4),
                        field(parts, 5),
                        field(parts, 6));
                long micros = parts.group(7) == null ? 0 : (long) Math.rint(Double.parseDouble(parts.group(7)) * 1e6);
                String zone = parts.group(8);
                return new Parsed(
                        whole.plusNanos(1000 * micros),
                        zone == null
                                ? null
                                : Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone));
            }
        } catch (DateTimeException outOfRange) {
            throw SqlState.DATETIME_FIELD_OVERFLOW.error("date/time field value out of range: " + Excerpt.of(text));
        }
        throw SqlState.INVALID_DATETIME_FORMAT.error("the time " + Excerpt.of(text)
                + " is not in the form that bytea reads; write it as 2024-01-31 23:59:59.5+02");
    }

    private static int field(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }
}
