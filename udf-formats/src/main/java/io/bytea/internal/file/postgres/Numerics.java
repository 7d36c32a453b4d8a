package io.bytea.internal.file.postgres;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.scalar.NumberFit;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.regex.Pattern;

/** PostgreSQL's binary form of {@code numeric}: a count, a weight, a sign and a scale, then digits in base 10,000. */
final class Numerics {
    private static final int HEADER = 8;
    private static final int NEGATIVE = 0x4000;
    private static final int BASE = 10_000;
    private static final int PLACES = 4;
    private static final Map<Integer, String> SPECIAL = Map.of(0xc000, "NaN", 0xd000, "Infinity", 0xf000, "-Infinity");
    private static final Pattern PLAIN = Pattern.compile("[+-]?\\d{1,131072}(\\.\\d{1,16383})?");

    private Numerics() {}

    static boolean isOne(Text value) {
        return value.length() >= HEADER && value.length() == HEADER + 2 * word(value, 0);
    }

    private static int word(Text value, int index) {
        return (value.array()[value.from() + 2 * index] & 0xff) << 8
                | value.array()[value.from() + 2 * index + 1] & 0xff;
    }

    static void read(Text value, ColumnBuilder column, int row) {
        int count = word(value, 0);
        int sign = word(value, 2);
        int scale = PLACES * (count - 1 - (short) word(value, 1));
        if (sign != 0 && sign != NEGATIVE) {
            throw NumberFit.outOfRange(column.type(), "NaN or infinity");
        }
        int signum = sign == 0 ? 1 : -1;
        if (count <= PLACES && column instanceof LongBuilder longs) {
            long unscaled = 0;
            for (int i = 0; i < count; i++) {
                unscaled = BASE * unscaled + digit(value, i);
            }
            if (NumberFit.setIfExact(signum * unscaled, scale, longs, row)) {
                return;
            }
        }
        column.setBoxed(row, NumberFit.decimal(column.type(), number(value)));
    }

    private static BigDecimal number(Text value) {
        int count = word(value, 0);
        StringBuilder digits = new StringBuilder(word(value, 2) == NEGATIVE ? "-0" : "0");
        for (int i = 0; i < count; i++) {
            digits.append(Integer.toString(BASE + digit(value, i)), 1, 1 + PLACES);
        }
        return new BigDecimal(new BigInteger(digits.toString()), PLACES * (count - 1 - (short) word(value, 1)));
    }

    static String text(Text value) {
        String special = SPECIAL.get(word(value, 2));
        return special != null
                ? special
                : number(value).setScale(word(value, 3), RoundingMode.DOWN).toPlainString();
    }

    static void write(Text text, Output out) {
        String number = text.toString();
        for (Map.Entry<Integer, String> special : SPECIAL.entrySet()) {
            if (special.getValue().equalsIgnoreCase(number)) {
                out.putNumber(special.getKey().longValue() << Short.SIZE, HEADER, ByteOrder.BIG_ENDIAN);
                return;
            }
        }
        if (!PLAIN.matcher(number).matches()) {
            throw StringType.NUMERIC.invalid(text);
        }
        write(new BigDecimal(number), out);
    }

    static void write(BigDecimal value, Output out) {
        int groupsAfterPoint = (value.scale() + PLACES - 1) / PLACES;
        String digits = value.abs()
                .movePointRight(PLACES * groupsAfterPoint)
                .toBigIntegerExact()
                .toString();
        String padded = "0".repeat(Math.floorMod(-digits.length(), PLACES)) + digits;
        int weight = padded.length() / PLACES - groupsAfterPoint - 1;
        int count = padded.length() / PLACES;
        while (count > 0 && padded.startsWith("0000", PLACES * (count - 1))) {
            count--;
        }
        for (int word : new int[] {count, count == 0 ? 0 : weight, value.signum() < 0 ? NEGATIVE : 0, value.scale()}) {
            out.putNumber(word, Short.BYTES, ByteOrder.BIG_ENDIAN);
        }
        for (int i = 0; i < count; i++) {
            out.putNumber(
                    Integer.parseInt(padded, PLACES * i, PLACES * (i + 1), 10), Short.BYTES, ByteOrder.BIG_ENDIAN);
        }
    }

    private static int digit(Text value, int index) {
        int digit = word(value, HEADER / 2 + index);
        if (digit >= BASE) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error("the value is no numeric: it has a digit of " + digit);
        }
        return digit;
    }
}
