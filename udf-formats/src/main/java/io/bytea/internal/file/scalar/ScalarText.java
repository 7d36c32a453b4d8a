package io.bytea.internal.file.scalar;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/** The text of a scalar, spelled as PostgreSQL spells it, and so alike on both engines. */
public final class ScalarText {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private ScalarText() {}

    public static String of(SqlType type, Object value) {
        return switch (type.kind()) {
            case DECIMAL -> ((BigDecimal) value).toPlainString();
            case FLOAT, DOUBLE -> floating((Number) value);
            case TIME -> clock(((Duration) value).toNanos());
            case TIMESTAMP, TIMESTAMP_LTZ -> {
                LocalDateTime utc = LocalDateTime.ofInstant((Instant) value, ZoneOffset.UTC);
                yield utc.toLocalDate() + " " + clock(utc.toLocalTime().toNanoOfDay())
                        + (type.is(SqlType.Kind.TIMESTAMP) ? "" : "+00");
            }
            default -> value.toString();
        };
    }

    public static String clock(long nanos) {
        long seconds = nanos / 1_000_000_000;
        String fraction = BigDecimal.valueOf(nanos % 1_000_000_000, 9)
                .stripTrailingZeros()
                .toPlainString()
                .substring(1);
        return String.format(
                Locale.ROOT, "%02d:%02d:%02d%s", seconds / 3600, seconds / 60 % 60, seconds % 60, fraction);
    }

    /** The fewest digits that read back as the same number. The JDK's own choice of digits changed in release 19. */
    private static String floating(Number value) {
        double number = value.doubleValue();
        if (number == 0 || !Double.isFinite(number)) {
            return Double.toString(number).replace(".0", "");
        }
        boolean single = value instanceof Float;
        double size = Math.abs(number);
        boolean isUsual =
                single ? size >= Float.MIN_NORMAL && size < 0x1p23 : size >= Double.MIN_NORMAL && size < 0x1p52;
        String digits = single ? NumberOutput.toString((float) number, true) : NumberOutput.toString(number, true);
        BigDecimal shortest = isUsual ? new BigDecimal(digits).stripTrailingZeros() : shortestInside(number, single);
        int exponent = shortest.precision() - shortest.scale() - 1;
        if (exponent >= -4 && exponent < (single ? 6 : 15)) {
            return shortest.toPlainString();
        }
        return shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** The library may give a number halfway to the next, as in 1e23, or two digits where one will do. PostgreSQL does neither. */
    private static BigDecimal shortestInside(double number, boolean single) {
        double size = Math.abs(number);
        BigDecimal exact = new BigDecimal(size);
        BigDecimal low = exact.add(new BigDecimal(single ? Math.nextDown((float) size) : Math.nextDown(size)))
                .multiply(HALF);
        BigDecimal high = exact.add(new BigDecimal(single ? Math.ulp((float) size) : Math.ulp(size)).multiply(HALF));
        for (int digits = 1; ; digits++) {
            for (RoundingMode mode : List.of(RoundingMode.HALF_EVEN, RoundingMode.UP)) {
                BigDecimal rounded = exact.round(new MathContext(digits, mode));
                if (rounded.compareTo(low) > 0 && rounded.compareTo(high) < 0) {
                    return (number < 0 ? rounded.negate() : rounded).stripTrailingZeros();
                }
            }
        }
    }
}
