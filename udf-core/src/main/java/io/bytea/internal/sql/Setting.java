package io.bytea.internal.sql;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two settings. Each engine keeps them in its session's configuration, under these names. */
public enum Setting {
    BYTEA_OUTPUT,
    STANDARD_CONFORMING_STRINGS;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String defaultValue() {
        return this == BYTEA_OUTPUT ? "hex" : "on";
    }

    /** Null is the default. */
    public static ByteaStyle style(@Nullable String value) {
        return value == null ? ByteaStyle.HEX : Choices.STYLES.get(BYTEA_OUTPUT.normalize(value));
    }

    public static boolean conformingStrings(@Nullable String value) {
        return value == null || STANDARD_CONFORMING_STRINGS.normalize(value).equals("on");
    }

    String normalize(String value) {
        String word = value.trim().toLowerCase(Locale.ROOT);
        if (this == BYTEA_OUTPUT && Choices.STYLES.contains(word)) {
            return word;
        }
        if (this == STANDARD_CONFORMING_STRINGS
                && Set.of("on", "true", "yes", "1").contains(word)) {
            return "on";
        }
        if (this == STANDARD_CONFORMING_STRINGS
                && Set.of("off", "false", "no", "0").contains(word)) {
            return "off";
        }
        throw SqlState.INVALID_PARAMETER_VALUE.error("invalid value for parameter \"" + key() + "\": "
                + Excerpt.of(value) + "; use " + (this == BYTEA_OUTPUT ? "hex or escape" : "on, off, true or false"));
    }
}
