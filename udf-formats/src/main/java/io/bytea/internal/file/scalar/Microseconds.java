package io.bytea.internal.file.scalar;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as PostgreSQL's and Vertica's binary files count them. */
public final class Microseconds {
    /** Of 2000-01-01, from which both count. */
    public static final long EPOCH_DAY = 10_957;

    public static final long EPOCH_SECOND = EPOCH_DAY * 86_400;
    public static final long A_DAY = 86_400_000_000L;

    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d)(?:\\.(\\d{1,6}))?)?");

    private Microseconds() {}

    public static long sinceEpoch(Instant time) {
        try {
            return Math.addExact(
                    Math.multiplyExact(time.getEpochSecond() - EPOCH_SECOND, 1_000_000), ofNanos(time.getNano()));
        } catch (ArithmeticException tooFar) {
            throw NumberFit.outOfRange(SqlType.of(Kind.TIMESTAMP), time);
        }
    }

    public static long ofNanos(long nanos) {
        if (nanos % 1000 != 0) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                    "the file holds microseconds, and the value is finer; cast it to a precision of 6");
        }
        return nanos / 1000;
    }

    /** Reads a time of day, up to 24:00:00. */
    public static long ofClock(String text) {
        Matcher parts = CLOCK.matcher(text);
        long micros = !parts.matches()
                ? Long.MAX_VALUE
                : ((Long.parseLong(parts.group(1)) * 60 + Long.parseLong(parts.group(2))) * 60
                                        + Long.parseLong(Objects.toString(parts.group(3), "0")))
                                * 1_000_000
                        + Long.parseLong((Objects.toString(parts.group(4), "") + "000000").substring(0, 6));
        if (micros > A_DAY) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error("invalid input syntax for type time: " + Excerpt.of(text));
        }
        return micros;
    }
}
