package io.bytea.internal.file.scalar;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a number, a boolean or a time in any accepted form, and reports an error for the rest. */
record GeneralValues(TextTimes times) {
    private static final int MAX_SCALAR_LENGTH = 2000;
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d{1,4})?");
    private static final Pattern INTEGER =
            Pattern.compile("([+-]?)(?:0x((?:_?\\p{XDigit})++)|0o((?:_?[0-7])++)|0b((?:_?[01])++)|(\\d(?:_?\\d)*+))");
    private static final int[] RADIX_OF_GROUP = {0, 0, 16, 8, 2, 10};
    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)_(?=\\d)");

    private static final Set<String> TRUE = Set.of("t", "tr", "tru", "true", "y", "ye", "yes", "on", "1");
    private static final Set<String> FALSE = Set.of("f", "fa", "fal", "fals", "false", "n", "no", "of", "off", "0");

    Object parse(SqlType type, Text text) {
        Text trimmed = text.trim();
        Object value = trimmed.length() > MAX_SCALAR_LENGTH
                ? null
                : scalar(type, trimmed.toString().toLowerCase(Locale.ROOT));
        if (value == null) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "invalid input syntax for type " + type + ": " + Excerpt.of(text));
        }
        return value;
    }

    private static @Nullable Object integer(SqlType type, String word) {
        Matcher parts = INTEGER.matcher(word);
        if (!parts.matches()) {
            return null;
        }
        int group = parts.groupCount();
        while (parts.group(group) == null) {
            group--;
        }
        String digits = parts.group(1) + parts.group(group).replace("_", "");
        return NumberFit.decimal(type, new BigDecimal(new BigInteger(digits, RADIX_OF_GROUP[group])));
    }

    private static @Nullable Object decimal(SqlType type, String word) {
        String plain = BETWEEN_DIGITS.matcher(word).replaceAll("");
        return NUMBER.matcher(plain).matches() ? NumberFit.decimal(type, new BigDecimal(plain)) : integer(type, word);
    }

    private @Nullable Object scalar(SqlType type, String word) {
        return switch (type.kind()) {
            case BOOLEAN -> TRUE.contains(word) ? Boolean.TRUE : FALSE.contains(word) ? Boolean.FALSE : null;
            case FLOAT, DOUBLE -> floating(type, word);
            case TINYINT, SMALLINT, INT, BIGINT -> integer(type, word);
            case DECIMAL -> decimal(type, word);
            default -> times.parse(type.kind(), word);
        };
    }

    private static @Nullable Object floating(SqlType type, String word) {
        Double special = switch (word) {
            case "nan" -> Double.NaN;
            case "infinity", "+infinity", "inf" -> Double.POSITIVE_INFINITY;
            case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
            default -> null;
        };
        if (special == null && !NUMBER.matcher(word).matches()) {
            return null;
        }
        boolean single = type.is(Kind.FLOAT);
        double value = special != null ? special : single ? Float.parseFloat(word) : Double.parseDouble(word);
        if (special == null && (Double.isInfinite(value) || (value == 0 && new BigDecimal(word).signum() != 0))) {
            throw NumberFit.outOfRange(type, word);
        }
        return single ? (Object) (float) value : (Object) value;
    }
}
