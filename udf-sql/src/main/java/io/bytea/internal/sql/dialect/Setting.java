package io.bytea.internal.sql.dialect;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings. Each engine keeps them in its session's configuration, under these names. */
public enum Setting {
    BYTEA_OUTPUT("hex or escape", "hex", "escape"),
    STANDARD_CONFORMING_STRINGS("on, off, true or false", "on", "off"),
    BYTEA_DIALECT("postgres, firebolt, vertica or none", "postgres", "firebolt", "vertica", "none"),
    BYTEA_STRICT("on, off, true or false", "on", "off"),
    BYTEA_KEY_TUNING("on, off, true or false", "on", "off"),
    BYTEA_WAREHOUSE("a folder"),
    BYTEA_REJECTS("a folder");

    /** A value that stands for no value, for a configuration from which a key cannot be removed. */
    public static final String DEFAULT = "default";

    private static final Map<String, String> SYNONYMS = Map.of(
            "true", "on", "yes", "on", "1", "on", "false", "off", "no", "off", "0", "off", "postgresql", "postgres");

    /** An engine's configuration. */
    public interface Values {
        @Nullable
        String get(String key);
    }

    private final String advice;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> words;

    /** With no words, the value is a path. */
    Setting(String advice, String... words) {
        this.advice = advice;
        this.words = List.of(words);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static ByteaStyle style(Values values) {
        String style = BYTEA_OUTPUT.in(values);
        if (style == null) {
            return database(values) == Database.VERTICA ? ByteaStyle.ESCAPE : ByteaStyle.HEX;
        }
        return Choices.STYLES.get(style);
    }

    public static boolean conformingStrings(Values values) {
        return !"off".equals(STANDARD_CONFORMING_STRINGS.in(values));
    }

    public static boolean strict(Values values) {
        return "on".equals(BYTEA_STRICT.in(values));
    }

    public static boolean tunesKeys(Values values) {
        return !"off".equals(BYTEA_KEY_TUNING.in(values));
    }

    public static Database database(Values values) {
        String name = BYTEA_DIALECT.in(values);
        return name == null ? Database.NONE : Database.valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** Returns the value in its usual spelling, or null if it is not set. */
    public @Nullable String in(Values values) {
        String value = values.get(key());
        return value == null ? null : normalize(value);
    }

    public @Nullable String normalize(String value) {
        String given = value.trim().toLowerCase(Locale.ROOT);
        String word = SYNONYMS.getOrDefault(given, given);
        if (word.equals(DEFAULT)) {
            return null;
        }
        if (words.isEmpty() ? word.isEmpty() : !words.contains(word)) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "invalid value for parameter \"" + key() + "\": " + Excerpt.of(value) + "; use " + advice);
        }
        return words.isEmpty() ? value : word;
    }
}
