package io.bytea.internal.function;

import io.bytea.ByteaFormat;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A closed set of names, matched without regard to case in any locale. */
public final class Choices<T> {
    public static final Choices<ByteaFormat> FORMATS = of("format", ByteaFormat.values());
    public static final Choices<ByteaStyle> STYLES = of("style", ByteaStyle.values());

    private final String noun;
    private final Map<String, T> values = new LinkedHashMap<>();

    private Choices(String noun) {
        this.noun = noun;
    }

    /** Names each constant in lower case, with hyphens for underscores. */
    public static <E extends Enum<?>> Choices<E> of(String noun, E[] constants) {
        Choices<E> choices = new Choices<>(noun);
        for (E constant : constants) {
            choices.values.put(nameOf(constant), constant);
        }
        return choices;
    }

    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    public boolean contains(String name) {
        return values.containsKey(name.toLowerCase(Locale.ROOT));
    }

    public T get(String name) {
        T value = values.get(name.toLowerCase(Locale.ROOT));
        if (value == null) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "unknown " + noun + " " + Excerpt.of(name) + "; use one of: " + this);
        }
        return value;
    }

    @Override
    public String toString() {
        return String.join(", ", values.keySet());
    }
}
