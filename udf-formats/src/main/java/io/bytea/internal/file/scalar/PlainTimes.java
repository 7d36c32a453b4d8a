package io.bytea.internal.file.scalar;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.type.SqlType.Kind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/**
 * Dates and timestamps as PostgreSQL and ISO 8601 write them, read from bytes. Any other text, good or bad, is left to
 * {@link GeneralValues}.
 */
record PlainTimes(ZoneId zone) {
    private static final int ODD = Integer.MIN_VALUE;
    private static final int DATE_LENGTH = "2000-01-01".length();
    private static final int TIMESTAMP_LENGTH = "2000-01-01 00:00:00".length();
    private static final int NANO_DIGITS = 9;
    private static final int LARGEST_OFFSET_HOUR = 17;

    static boolean readDate(Text text, LongBuilder column, int row) {
        int day = text.length() == DATE_LENGTH ? epochDay(text.array(), text.from()) : ODD;
        column.set(row, day);
        return day != ODD;
    }

    boolean readTimestamp(Text text, TimestampBuilder column, int row) {
        byte[] array = text.array();
        int from = text.from();
        if (text.length() < TIMESTAMP_LENGTH
                || (array[from + DATE_LENGTH] != ' ' && array[from + DATE_LENGTH] != 'T')) {
            return false;
        }
        int day = epochDay(array, from);
        int second = secondOfDay(array, from + DATE_LENGTH + 1);
        int point = from + TIMESTAMP_LENGTH;
        boolean hasFraction = point < text.to() && array[point] == '.';
        int end = hasFraction ? PlainNumbers.skipDigits(array, point + 1, text.to()) : point;
        int places = hasFraction ? end - point - 1 : 0;
        if (day == ODD || second == ODD || places > NANO_DIGITS || (hasFraction && places == 0)) {
            return false;
        }
        long local = day * 86_400L + second;
        long nanos = PlainNumbers.digits(array, end - places, end) * PlainNumbers.powerOfTen(NANO_DIGITS - places);
        int offset;
        if (column.type().is(Kind.TIMESTAMP)) {
            offset = end == text.to() ? 0 : ODD;
        } else {
            offset = end == text.to() ? offsetInZone(local) : writtenOffset(array, end, text.to());
        }
        column.set(row, local - offset, (int) nanos);
        return offset != ODD;
    }

    /** As in PostgreSQL: in a gap the offset before it, and in an overlap the one after it. */
    private int offsetInZone(long local) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        return (offsets.isEmpty() ? zone.getRules().getOffset(time) : offsets.get(offsets.size() - 1))
                .getTotalSeconds();
    }

    private static int writtenOffset(byte[] array, int from, int to) {
        if (to - from == 1 && array[from] == 'Z') {
            return 0;
        }
        boolean hasMinutes = to - from == "+00:00".length() && array[from + 3] == ':';
        if ((array[from] != '+' && array[from] != '-') || (!hasMinutes && to - from != "+00".length())) {
            return ODD;
        }
        int hours = twoDigits(array, from + 1, LARGEST_OFFSET_HOUR);
        int minutes = hasMinutes ? twoDigits(array, from + 4, 59) : 0;
        return hours < 0 || minutes < 0 ? ODD : (array[from] == '-' ? -60 : 60) * (60 * hours + minutes);
    }

    private static int epochDay(byte[] array, int at) {
        int century = twoDigits(array, at, 99);
        int ofCentury = twoDigits(array, at + 2, 99);
        int month = twoDigits(array, at + 5, 12);
        int day = twoDigits(array, at + 8, 31);
        if ((century | ofCentury) < 0 || month < 1 || day < 1 || array[at + 4] != '-' || array[at + 7] != '-') {
            return ODD;
        }
        int year = 100 * century + ofCentury;
        return day > 28 && day > Month.of(month).length(Year.isLeap(year))
                ? ODD
                : (int) LocalDate.of(year, month, day).toEpochDay();
    }

    private static int secondOfDay(byte[] array, int at) {
        int hour = twoDigits(array, at, 23);
        int minute = twoDigits(array, at + 3, 59);
        int second = twoDigits(array, at + 6, 59);
        return (hour | minute | second) < 0 || array[at + 2] != ':' || array[at + 5] != ':'
                ? ODD
                : (hour * 60 + minute) * 60 + second;
    }

    /** Negative for anything else, or a larger number. */
    private static int twoDigits(byte[] array, int at, int largest) {
        int tens = array[at] - '0';
        int ones = array[at + 1] - '0';
        int value = 10 * tens + ones;
        return (tens | ones | 9 - ones | largest - value) < 0 ? -1 : value;
    }
}
