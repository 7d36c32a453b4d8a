package io.bytea.internal.file.scalar;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberInput;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.LongStream;

/** Numbers and booleans as programs write them, read from bytes. Any other text, good or bad, is left to {@link GeneralValues}. */
final class PlainNumbers {
    private static final long ODD = Long.MIN_VALUE;
    private static final long[] POWERS_OF_TEN = LongStream.iterate(1, power -> 10 * power)
            .limit(LongBuilder.MOST_DIGITS + 1)
            .toArray();
    private static final byte[] TRUE = "true".getBytes(US_ASCII);
    private static final byte[] FALSE = "false".getBytes(US_ASCII);
    private static final int LONGEST_EXPONENT = 3;

    private final char[] chars = new char[40];

    static boolean readBoolean(Text text, LongBuilder column, int row) {
        int letter = text.length() == 1 ? text.array()[text.from()] : 0;
        boolean value = letter == 't' || letter == '1' || text.contentEquals(TRUE);
        column.set(row, value ? 1 : 0);
        return value || letter == 'f' || letter == '0' || text.contentEquals(FALSE);
    }

    static boolean readInteger(Text text, int bits, LongBuilder column, int row) {
        boolean negative = isNegative(text);
        int first = text.from() + (negative ? 1 : 0);
        // Nineteen digits may pass the largest long, but then they look negative.
        long magnitude = first == text.to() || text.to() - first > 19 ? ODD : digits(text.array(), first, text.to());
        long value = negative ? -magnitude : magnitude;
        column.set(row, value);
        return magnitude >= 0 && value << (Long.SIZE - bits) >> (Long.SIZE - bits) == value;
    }

    static boolean readDecimal(Text text, ColumnBuilder column, int row) {
        byte[] array = text.array();
        SqlType type = column.type();
        boolean negative = isNegative(text);
        int first = text.from() + (negative ? 1 : 0);
        int point = Words.indexOf(array, first, text.to(), (byte) '.');
        int wholeDigits = point - first;
        int places = Math.max(0, text.to() - point - 1);
        if (wholeDigits == 0 || places > type.scale() || wholeDigits + places > LongBuilder.MOST_DIGITS) {
            return false;
        }
        long whole = digits(array, first, point);
        long fraction = digits(array, text.to() - places, text.to());
        if (whole < 0 || fraction < 0 || whole >= POWERS_OF_TEN[Math.min(type.size() - type.scale(), wholeDigits)]) {
            return false;
        }
        long unscaled = (negative ? -1 : 1) * (whole * POWERS_OF_TEN[places] + fraction);
        if (column instanceof LongBuilder longs) {
            longs.set(row, unscaled * POWERS_OF_TEN[type.scale() - places]);
        } else {
            column.setBoxed(row, BigDecimal.valueOf(unscaled, places).setScale(type.scale(), RoundingMode.UNNECESSARY));
        }
        return true;
    }

    boolean readFloating(Text text, DoubleBuilder column, int row) {
        if (text.length() > chars.length || !isFloating(text)) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            chars[i] = (char) text.array()[text.from() + i];
        }
        double value = column.type().is(Kind.FLOAT)
                ? NumberInput.parseFloat(chars, 0, text.length(), true)
                : NumberInput.parseDouble(chars, 0, text.length(), true);
        column.set(row, value);
        return value == 0 ? isZero(text) : Double.isFinite(value);
    }

    private static boolean isZero(Text text) {
        for (int at = text.from(); at < text.to(); at++) {
            if (text.array()[at] > '0') {
                return false;
            }
        }
        return true;
    }

    /** The library would also take Java's own spellings, such as {@code 1d} and {@code 0x1p3}. */
    private static boolean isFloating(Text text) {
        byte[] array = text.array();
        int to = text.to();
        int first = text.from() + (isNegative(text) ? 1 : 0);
        int at = skipDigits(array, first, to);
        if (at == first) {
            return false;
        }
        if (at < to && array[at] == '.') {
            at = skipDigits(array, at + 1, to);
        }
        if (at + 1 < to && (array[at] == 'e' || array[at] == 'E')) {
            int exponent = at + (array[at + 1] == '-' || array[at + 1] == '+' ? 2 : 1);
            return exponent < to && to - exponent <= LONGEST_EXPONENT && skipDigits(array, exponent, to) == to;
        }
        return at == to;
    }

    private static boolean isNegative(Text text) {
        return text.length() > 0 && text.array()[text.from()] == '-';
    }

    static int skipDigits(byte[] array, int from, int to) {
        int at = from;
        while (at < to && array[at] >= '0' && array[at] <= '9') {
            at++;
        }
        return at;
    }

    /** Negative unless the range is all digits. */
    static long digits(byte[] array, int from, int to) {
        long value = 0;
        for (int at = from; at < to; at++) {
            int digit = array[at] - '0';
            if (digit < 0 || digit > 9) {
                return ODD;
            }
            value = 10 * value + digit;
        }
        return value;
    }

    static long powerOfTen(int exponent) {
        return POWERS_OF_TEN[exponent];
    }
}
