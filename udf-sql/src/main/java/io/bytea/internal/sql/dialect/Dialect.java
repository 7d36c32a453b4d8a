package io.bytea.internal.sql.dialect;

import java.util.function.Predicate;

/**
 * How one engine reads SQL, and the settings that change how we read it.
 *
 * @param doubleQuotedStrings the engine takes {@code "..."} for a string, not a name
 * @param rawStrings we may write {@code r'...'}
 * @param colonCasts the engine has {@code x::type} itself
 * @param engineHasFunction whether the engine has its own function of a name, so that our alias is not registered
 * @param conformingStrings the {@code standard_conforming_strings} setting
 * @param database the {@code bytea_dialect} setting
 * @param stored the text is a view's, which some release of ours has translated already
 */
public record Dialect(
        Engine engine,
        boolean doubleQuotedStrings,
        boolean rawStrings,
        boolean colonCasts,
        Predicate<String> engineHasFunction,
        boolean conformingStrings,
        Database database,
        boolean stored) {
    public Dialect(
            Engine engine,
            boolean doubleQuotedStrings,
            boolean rawStrings,
            boolean colonCasts,
            Predicate<String> engineHasFunction,
            boolean conformingStrings,
            Database database) {
        this(
                engine,
                doubleQuotedStrings,
                rawStrings,
                colonCasts,
                engineHasFunction,
                conformingStrings,
                database,
                false);
    }

    /** Spark's strings take backslash escapes and its comments nest. Flink's do neither. */
    public enum Engine {
        SPARK,
        FLINK
    }

    /** Whether statements are read as a database's, and not as the engine's. */
    public boolean isSet() {
        return database != Database.NONE;
    }

    /** Returns this dialect if it is a database's, and else the same engine's reading of the given one. */
    public Dialect orElse(Database fallback) {
        return isSet() ? this : of(fallback);
    }

    public Dialect of(Database other) {
        return new Dialect(
                engine,
                doubleQuotedStrings,
                rawStrings,
                colonCasts,
                engineHasFunction,
                conformingStrings,
                other,
                stored);
    }

    public Dialect withBackslashEscapes() {
        return new Dialect(
                engine, doubleQuotedStrings, rawStrings, colonCasts, engineHasFunction, false, database, stored);
    }

    public Dialect forStoredText() {
        return new Dialect(
                engine,
                doubleQuotedStrings,
                rawStrings,
                colonCasts,
                engineHasFunction,
                conformingStrings,
                database,
                true);
    }

    public static String quoteName(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    /** Returns one literal that the engine's own parser reads as just this text. Spark would substitute a variable after a dollar. */
    public String quote(String text) {
        return "'"
                + (isSpark()
                        ? text.replace("\\", "\\\\").replace("'", "\\'").replace("$", "\\u0024")
                        : text.replace("'", "''"))
                + "'";
    }

    /** The engine's own name for bytes of any length. */
    public String binaryType() {
        return isSpark() ? "BINARY" : "BYTES";
    }

    public boolean isSpark() {
        return engine == Engine.SPARK;
    }

    public boolean isVertica() {
        return database == Database.VERTICA;
    }
}
