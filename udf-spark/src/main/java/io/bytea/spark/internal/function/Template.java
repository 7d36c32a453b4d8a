package io.bytea.spark.internal.function;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Source text with named places. They are filled in one pass, so a value is never searched for more. */
final class Template {
    private static final Pattern PLACE = Pattern.compile("\\$\\{(\\w+)}");

    private final String text;
    private final Map<String, Object> values = new HashMap<>();

    Template(String text) {
        this.text = text;
    }

    Template with(String name, Object value) {
        values.put(name, value);
        return this;
    }

    String fill() {
        return PLACE.matcher(text)
                .replaceAll(place -> Matcher.quoteReplacement(requireNonNull(values.get(place.group(1)), place.group())
                        .toString()));
    }
}
