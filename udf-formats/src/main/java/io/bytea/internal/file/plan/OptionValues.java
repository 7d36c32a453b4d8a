package io.bytea.internal.file.plan;

import static io.bytea.internal.file.plan.LoadOptions.invalid;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Results;
import io.bytea.internal.function.Choices;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads the kinds of value that options have. */
final class OptionValues {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,10}) *(?:([kmg])i?)?b?", Pattern.CASE_INSENSITIVE);

    private OptionValues() {}

    static <E extends Enum<E>> E choice(Map<String, String> given, String key, E fallback) {
        String value = given.get(key);
        return value == null ? fallback : choice(key, value, fallback.getDeclaringClass());
    }

    static <E extends Enum<E>> E choice(String key, String value, Class<E> choices) {
        return Choices.of("value of the option " + key + ":", choices.getEnumConstants())
                .get(value);
    }

    /** For an option with two values, of which the first is the default. */
    static boolean isSecond(Map<String, String> given, String key, String first, String second) {
        String value = given.getOrDefault(key, first);
        if (!value.equalsIgnoreCase(first) && !value.equalsIgnoreCase(second)) {
            throw invalid("unknown value of the option " + key + ": " + Excerpt.of(value) + "; use one of: " + first
                    + ", " + second);
        }
        return value.equalsIgnoreCase(second);
    }

    static boolean flag(String key, String value) {
        return !isSecond(Map.of(key, value), key, "true", "false");
    }

    static @Nullable Boolean flag(Map<String, String> given, String key) {
        String value = given.get(key);
        return value == null ? null : flag(key, value);
    }

    static long count(Map<String, String> given, String key, long fallback) {
        String value = given.get(key);
        if (value != null && !value.matches("\\d{1,18}")) {
            throw invalid("the option " + key + " must be a whole number, 0 or more, not " + Excerpt.of(value));
        }
        return value == null ? fallback : Long.parseLong(value);
    }

    static int size(String value) {
        Matcher parts = SIZE.matcher(value.trim());
        String unit = parts.matches() && parts.group(2) != null ? parts.group(2).toLowerCase(Locale.ROOT) : "b";
        double bytes = parts.matches() ? Long.parseLong(parts.group(1)) * Math.pow(1024, "bkmg".indexOf(unit)) : 0;
        if (bytes < 1 || bytes > Results.MAX_SIZE) {
            throw invalid("the option max-record-size must be a size from 1 byte to 1 GiB, such as 64 MiB, not "
                    + Excerpt.of(value));
        }
        return (int) bytes;
    }

    /** One ASCII character that is no line end. */
    static @Nullable String character(String key, @Nullable String value, String alternative) {
        if (value != null && !value.matches("[\\x01-\\x7f&&[^\\r\\n]]")) {
            throw invalid(
                    "the option " + key + " must be one ASCII character" + alternative + ", not " + Excerpt.of(value));
        }
        return value;
    }

    static @Nullable Pattern regex(String key, @Nullable String value) {
        try {
            return value == null ? null : Pattern.compile(value, Pattern.DOTALL);
        } catch (PatternSyntaxException malformed) {
            throw invalid("the option " + key + " is no regular expression: " + malformed.getDescription());
        }
    }
}
