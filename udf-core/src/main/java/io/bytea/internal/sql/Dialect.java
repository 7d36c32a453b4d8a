package io.bytea.internal.sql;

import java.util.function.Predicate;

/**
 * How one engine reads SQL, and the setting that changes how we read literals.
 *
 * @param doubleQuotedStrings {@code "..."} is a string, not a name
 * @param rawStrings we may write {@code r'...'}
 * @param engineHasFunction whether the engine has its own function of a name, so that our alias is not registered
 * @param conformingStrings the {@code standard_conforming_strings} setting
 */
public record Dialect(
        Engine engine,
        boolean doubleQuotedStrings,
        boolean rawStrings,
        Predicate<String> engineHasFunction,
        boolean conformingStrings) {
    /** Spark's strings take backslash escapes and its comments nest. Flink's do neither. */
    public enum Engine {
        SPARK,
        FLINK
    }

    boolean isSpark() {
        return engine == Engine.SPARK;
    }
}
