package io.bytea.internal.file.postgres;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.scalar.ScalarText;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's {@code interval}: microseconds, days and months in binary, and its default style as text. */
final class Intervals {
    private static final Pattern TEXT = Pattern.compile(
            "(?=.)(?:([+-]?\\d{1,9}) years? ?)?(?:([+-]?\\d{1,9}) mons? ?)?(?:([+-]?\\d{1,10}) days? ?)?(?:([+-]?)(\\d{1,10}):([0-5]\\d):([0-5]\\d(?:\\.\\d{1,6})?))?");

    private Intervals() {}

    static String text(Text value) {
        ByteBuffer in = ByteBuffer.wrap(value.array(), value.from(), value.length());
        long micros = in.getLong();
        int days = in.getInt();
        int months = in.getInt();
        if (days == months
                && (micros == Long.MAX_VALUE
                        ? days == Integer.MAX_VALUE
                        : micros == Long.MIN_VALUE && days == Integer.MIN_VALUE)) {
            return micros > 0 ? "infinity" : "-infinity";
        }
        StringJoiner text = new StringJoiner(" ");
        // A part that follows a negative one has its sign.
        String plus = "";
        for (Map.Entry<String, Integer> part :
                List.of(Map.entry("year", months / 12), Map.entry("mon", months % 12), Map.entry("day", days))) {
            int count = part.getValue();
            if (count != 0) {
                text.add((count > 0 ? plus : "") + count + " " + part.getKey() + (count == 1 ? "" : "s"));
                plus = count < 0 ? "+" : "";
            }
        }
        if (micros != 0 || text.length() == 0) {
            long hours = Math.abs(micros / 3_600_000_000L);
            String underAnHour =
                    ScalarText.clock(1000 * Math.abs(micros % 3_600_000_000L)).substring(2);
            text.add((micros < 0 ? "-" : plus) + (hours < 10 ? "0" : "") + hours + underAnHour);
        }
        return text.toString();
    }

    static void write(Text text, Output out) {
        Matcher parts = TEXT.matcher(text.toString());
        if (!parts.matches()) {
            throw StringType.INTERVAL.invalid(text);
        }
        BigDecimal seconds = BigDecimal.valueOf(3600 * number(parts, 5) + 60 * number(parts, 6))
                .add(new BigDecimal(Objects.toString(parts.group(7), "0")));
        try {
            out.put(ByteBuffer.allocate(16)
                    .putLong(("-".equals(parts.group(4)) ? seconds.negate() : seconds)
                            .movePointRight(6)
                            .longValueExact())
                    .putInt(Math.toIntExact(number(parts, 3)))
                    .putInt(Math.toIntExact(12 * number(parts, 1) + number(parts, 2)))
                    .array());
        } catch (ArithmeticException tooLong) {
            throw StringType.INTERVAL.invalid(text);
        }
    }

    private static long number(Matcher parts, int group) {
        return Long.parseLong(Objects.toString(parts.group(group), "0"));
    }
}
