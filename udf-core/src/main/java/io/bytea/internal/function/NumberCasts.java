package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's casts to numbers and to booleans, from numbers and from text. They round, and refuse what does not fit. */
public final class NumberCasts {
    private static final Pattern INTEGER =
            Pattern.compile("(?i)\\s*([+-]?)(?:0([xob])_?)?([0-9a-f]+(?:_[0-9a-f]+){0,99})\\s*");
    private static final Pattern DECIMAL =
            Pattern.compile("(?i)\\s*([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,4})?)\\s*");
    private static final Pattern BOOLEAN =
            Pattern.compile("(?i)\\s*(?:(t|tr|true?|y|yes?|on|1)|f|fa|fal|false?|no?|off?|0)\\s*");
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)\\s*(?:([+-]?)inf(?:inity)?|nan)\\s*");

    /** Longer text is no number that an engine can hold, and would be slow to parse. */
    private static final int LONGEST = 1000;

    private NumberCasts() {}

    @SqlFunction(
            signature = "bytea_cast_integer(x, type)",
            means =
                    "A number or a text as an integer of the type. A tie rounds away from zero in a decimal, and to the even number in a float.",
            example = {"2.5", "int"},
            gives = "3")
    public static @Nullable Long toInteger(@Nullable Object value, Integers.Width width) {
        if (value == null) {
            return null;
        }
        if (Scalars.isFloat(value)) {
            double whole = Math.rint(((Number) value).doubleValue());
            if (!(whole >= -0x1p63 && whole < 0x1p63)) {
                throw width.outOfRange();
            }
            return width.checked((long) whole);
        }
        Object number = value instanceof Text text ? parseInteger(text, "integer") : value;
        try {
            return width.checked(
                    number instanceof BigDecimal decimal
                            ? decimal.setScale(0, RoundingMode.HALF_UP).longValueExact()
                            : numberIn(number).longValue());
        } catch (ArithmeticException tooWide) {
            throw width.outOfRange();
        }
    }

    private static BigDecimal parseInteger(Text text, String type) {
        Matcher parts = INTEGER.matcher(text.toString());
        if (text.length() > LONGEST || !parts.matches()) {
            throw invalid(type, text);
        }
        String base = parts.group(2) == null ? "" : parts.group(2).toLowerCase(Locale.ROOT);
        int radix = switch (base) {
            case "x" -> 16;
            case "o" -> 8;
            case "b" -> 2;
            default -> 10;
        };
        try {
            return new BigDecimal(new BigInteger(parts.group(1) + parts.group(3).replace("_", ""), radix));
        } catch (NumberFormatException wrongDigit) {
            throw invalid(type, text);
        }
    }

    @SqlFunction(
            signature = "bytea_cast_decimal(x, precision, scale [, rounding = half-up])",
            means = "A number or a text as a decimal, which is rounded to the scale and must fit.",
            example = {"1.25", "3", "1"},
            gives = "1.3")
    public static @Nullable BigDecimal toDecimal(
            @Nullable Object value, int precision, int scale, RoundingMode rounding) {
        if (value == null) {
            return null;
        }
        if (value instanceof Text text) {
            return fit(parseDecimal(text, "numeric"), precision, scale, rounding);
        }
        Number number = numberIn(value);
        if (!Scalars.isFloat(number)) {
            return fit(Scalars.decimal(number), precision, scale, rounding);
        }
        if (!Double.isFinite(number.doubleValue())) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "an engine's decimal cannot hold " + number + "; keep it a float");
        }
        // PostgreSQL keeps only the digits that a float is sure to have.
        return fit(
                new BigDecimal(
                        number.doubleValue(),
                        new MathContext(number instanceof Float ? 6 : 15, RoundingMode.HALF_EVEN)),
                precision,
                scale,
                rounding);
    }

    static BigDecimal fit(BigDecimal value, int precision, int scale, RoundingMode rounding) {
        // A power may be so large or so small that writing it out would take minutes.
        long magnitude = value.signum() == 0 ? 0 : (long) value.precision() - value.scale();
        BigDecimal rounded = magnitude > LONGEST
                ? value
                : (magnitude < -LONGEST ? BigDecimal.valueOf(value.signum(), LONGEST) : value)
                        .setScale(scale, rounding);
        if (magnitude > LONGEST || rounded.precision() > precision) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("numeric field overflow: the value does not fit DECIMAL("
                    + precision + ", " + scale + "); use a smaller scale, or float8");
        }
        return rounded;
    }

    @SqlFunction(
            signature = "bytea_cast_double(t)",
            means = "A text as a float, in decimal digits or as `NaN` or `Infinity`.",
            example = "1e3",
            gives = "1000.0")
    public static double toDouble(Text text) {
        Matcher special = NOT_FINITE.matcher(text.toString());
        if (special.matches()) {
            return special.group(1) == null ? Double.NaN : Double.parseDouble(special.group(1) + "Infinity");
        }
        BigDecimal exact = parseDecimal(text, "double precision");
        // A decimal has no -0.
        double value = Math.copySign(
                Double.parseDouble(exact.toString()), text.toString().strip().startsWith("-") ? -1 : 1);
        return Arithmetic.inRange(value, exact.signum() != 0);
    }

    /** Reads the digits of a decimal, or an integer in any base. */
    public static BigDecimal parseDecimal(Text text, String type) {
        return text.length() <= LONGEST && DECIMAL.matcher(text.toString()).matches()
                ? new BigDecimal(text.toString().strip())
                : parseInteger(text, type);
    }

    @SqlFunction(
            signature = "bytea_cast_boolean(t)",
            means = "A text as a boolean: `on`, `off`, `1`, `0`, or the start of `true`, `false`, `yes` or `no`.",
            example = "ye",
            gives = "true")
    public static boolean toBoolean(Text text) {
        Matcher word = BOOLEAN.matcher(text.toString());
        if (!word.matches()) {
            throw invalid("boolean", text);
        }
        return word.group(1) != null;
    }

    @SqlFunction(
            signature = "bytea_cast_real(x)",
            means = "A float of 8 bytes as one of 4, which it must fit.",
            example = "1.5",
            gives = "1.5")
    public static float toReal(double value) {
        return (float) (Double.isFinite(value) ? Arithmetic.inRange((float) value, value != 0) : value);
    }

    private static Number numberIn(Object value) {
        if (value instanceof Number number) {
            return number;
        }
        throw SqlState.DATATYPE_MISMATCH.error("only a number or a text can be cast by this function; use CAST");
    }

    private static ByteaException invalid(String type, Text text) {
        return SqlState.INVALID_TEXT_REPRESENTATION.error(
                "invalid input syntax for type " + type + ": " + Excerpt.of(text));
    }
}
