package io.bytea.internal.file.scalar;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Fits a number to a declared numeric type, or says that it does not fit. */
public final class NumberFit {
    private NumberFit() {}

    public static Object integer(SqlType type, long value) {
        Number fitted = switch (type.kind()) {
            case TINYINT -> Byte.valueOf((byte) value);
            case SMALLINT -> Short.valueOf((short) value);
            case INT -> Integer.valueOf((int) value);
            default -> Long.valueOf(value);
        };
        if (fitted.longValue() != value) {
            throw outOfRange(type, value);
        }
        return fitted;
    }

    /** For a decimal type, further digits are rounded, as PostgreSQL does. */
    public static Object decimal(SqlType type, BigDecimal value) {
        try {
            if (type.isInteger()) {
                return integer(type, value.longValueExact());
            }
        } catch (ArithmeticException inexact) {
            throw outOfRange(type, value);
        }
        BigDecimal rounded = value.setScale(type.scale(), RoundingMode.HALF_UP);
        if (rounded.precision() > type.size()) {
            throw outOfRange(type, value);
        }
        return rounded;
    }

    /** Takes the text of a number that has been read, and fails if it had to be rounded. */
    static void requireExact(SqlType type, Text text) {
        int point = Words.indexOf(text.array(), text.from(), text.to(), (byte) '.');
        boolean hasExponent = Words.indexOf(text.array(), text.from(), text.to(), (byte) 'e') < text.to()
                || Words.indexOf(text.array(), text.from(), text.to(), (byte) 'E') < text.to();
        if ((hasExponent || text.to() - point - 1 > type.scale())
                && new BigDecimal(text.trim().toString()).stripTrailingZeros().scale() > type.scale()) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                    "value " + Excerpt.of(text) + " has more decimal places than type " + type);
        }
    }

    /** The fast way into a short decimal. Returns false if the value needs rounding or may not fit. */
    public static boolean setIfExact(long unscaled, int scale, LongBuilder column, int row) {
        int shift = column.type().scale() - scale;
        int room = column.type().size() - Math.max(shift, 0);
        if (room < 0 || shift < -LongBuilder.MOST_DIGITS) {
            return false;
        }
        long power = PlainNumbers.powerOfTen(Math.abs(shift));
        long digits = shift < 0 ? unscaled / power : unscaled;
        column.set(row, shift < 0 ? digits : digits * power);
        return Math.abs(digits) < PlainNumbers.powerOfTen(room) && (shift >= 0 || digits * power == unscaled);
    }

    public static float single(SqlType type, double value) {
        float fitted = (float) value;
        if (Float.isInfinite(fitted) != Double.isInfinite(value) || (fitted == 0) != (value == 0)) {
            throw outOfRange(type, value);
        }
        return fitted;
    }

    public static ByteaException outOfRange(SqlType type, Object value) {
        return SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error(
                "value " + Excerpt.of(value.toString()) + " is out of range for type " + type);
    }
}
