package io.bytea.internal.file.scalar;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ArrayText;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.ObjectBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.type.SqlType.Kind;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as PostgreSQL does, before any quotes or escapes of the file.
 *
 * @param usualBytes for a binary column without a format
 * @param zone the session's, for timestamps that have one
 * @param isoTimes whether a {@code T} parts date and time, and an offset always has its minutes
 */
public record ValueTexts(BytesFormat usualBytes, ZoneId zone, boolean isoTimes, Booleans booleans) {
    /** How true and false are spelled. */
    public enum Booleans {
        LETTERS("t", "f"),
        WORDS("true", "false"),
        DIGITS("1", "0");

        private final String yes;
        private final String no;

        Booleans(String yes, String no) {
            this.yes = yes;
            this.no = no;
        }
    }

    private static final int NANO_DIGITS = 9;

    /** Takes a value that is not NULL. */
    public void write(Column column, ColumnBuilder values, int row, Output out) {
        switch (column.type().kind()) {
            case BOOLEAN -> out.putAscii(((LongBuilder) values).get(row) == 0 ? booleans.no : booleans.yes);
            case TINYINT, SMALLINT, INT, BIGINT, DECIMAL -> {
                if (values instanceof LongBuilder longs && longs.get(row) != Long.MIN_VALUE) {
                    number(longs.get(row), column.type().scale(), out);
                } else {
                    out.putAscii(ScalarText.of(column.type(), requireNonNull(values.getBoxed(row))));
                }
            }
            case STRING -> out.put(utf8(((BytesBuilder) values).get(row)));
            case BINARY, FIXED_BINARY ->
                out.put(Objects.requireNonNullElse(column.format(), usualBytes)
                        .encode(column.fit(((BytesBuilder) values).getArray(row))));
            case DATE -> {
                LocalDate date = LocalDate.ofEpochDay(((LongBuilder) values).get(row));
                date(date, out);
                era(date, out);
            }
            case TIME -> time(LocalTime.ofNanoOfDay(((LongBuilder) values).get(row)), out);
            case TIMESTAMP, TIMESTAMP_LTZ ->
                timestamp(((TimestampBuilder) values).get(row), column.type().kind(), out);
            case ARRAY -> array(column.part(0), (Object[]) ((ObjectBuilder) values).get(row), out);
            default -> out.putAscii(ScalarText.of(column.type(), requireNonNull(values.getBoxed(row))));
        }
    }

    /** Spark's strings may hold any bytes. */
    public static Text utf8(Text string) {
        int malformed = Utf8.firstMalformed(string);
        if (malformed >= 0) {
            throw SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                    "declare the column binary, since the string is not valid UTF-8", string, malformed);
        }
        return string;
    }

    public static void refuseZeroByte(Text text) {
        int zero = Words.indexOf(text.array(), text.from(), text.to(), (byte) 0);
        if (zero < text.to()) {
            throw SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                    "declare the column binary, since PostgreSQL's text cannot hold the zero byte", text, zero);
        }
    }

    private static void number(long unscaled, int scale, Output out) {
        if (unscaled < 0) {
            out.put('-');
        }
        if (scale == 0) {
            out.putDigits(Math.abs(unscaled), 1);
        } else {
            long unit = PlainNumbers.powerOfTen(scale);
            out.putDigits(Math.abs(unscaled) / unit, 1).put('.').putDigits(Math.abs(unscaled) % unit, scale);
        }
    }

    private static void date(LocalDate date, Output out) {
        out.putDigits(date.getYear() > 0 ? date.getYear() : 1 - date.getYear(), 4)
                .put('-')
                .putDigits(date.getMonthValue(), 2)
                .put('-')
                .putDigits(date.getDayOfMonth(), 2);
    }

    private static void era(LocalDate date, Output out) {
        if (date.getYear() <= 0) {
            out.putAscii(" BC");
        }
    }

    private static void time(LocalTime time, Output out) {
        out.putDigits(time.getHour(), 2)
                .put(':')
                .putDigits(time.getMinute(), 2)
                .put(':')
                .putDigits(time.getSecond(), 2);
        int fraction = time.getNano();
        if (fraction != 0) {
            int places = NANO_DIGITS;
            for (; fraction % 10 == 0; places--) {
                fraction /= 10;
            }
            out.put('.').putDigits(fraction, places);
        }
    }

    private void timestamp(Instant instant, Kind kind, Output out) {
        ZoneOffset offset =
                kind == Kind.TIMESTAMP ? ZoneOffset.UTC : zone.getRules().getOffset(instant);
        LocalDateTime local = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), instant.getNano(), offset);
        date(local.toLocalDate(), out);
        time(local.toLocalTime(), out.put(isoTimes ? 'T' : ' '));
        if (kind == Kind.TIMESTAMP_LTZ) {
            int seconds = Math.abs(offset.getTotalSeconds());
            out.put(offset.getTotalSeconds() < 0 ? '-' : '+').putDigits(seconds / 3600, 2);
            if (isoTimes || seconds % 3600 != 0) {
                out.put(':').putDigits(seconds / 60 % 60, 2);
            }
            if (seconds % 60 != 0) {
                out.put(':').putDigits(seconds % 60, 2);
            }
        }
        era(local.toLocalDate(), out);
    }

    private void array(Column element, @Nullable Object[] items, Output out) {
        ColumnBuilder one = ColumnBuilder.of(element.type(), 1);
        List<byte @Nullable []> texts = new ArrayList<>();
        for (Object item : items) {
            int mark = out.size();
            if (item != null) {
                one.setBoxed(0, item);
                write(element, one, 0, out);
            }
            texts.add(item == null ? null : out.removeSince(mark));
        }
        out.put(ArrayText.write(texts));
    }
}
