package io.bytea.internal.sql.dialect;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.sql.dialect.EngineSql.Feature;
import java.util.List;

/**
 * How a statement is read: the engine's own SQL, and the settings that change it.
 *
 * @param conformingStrings the {@code standard_conforming_strings} setting
 * @param database the {@code bytea_dialect} setting
 * @param strict the {@code bytea_strict} setting
 * @param stored whether the text is a view's, which some release of bytea has translated already
 */
public record Dialect(EngineSql engine, boolean conformingStrings, Database database, boolean strict, boolean stored) {
    public static Dialect of(EngineSql engine, Setting.Values settings) {
        return new Dialect(
                engine,
                Setting.conformingStrings(settings),
                Setting.database(settings),
                Setting.strict(settings),
                false);
    }

    public Dialect of(Database other) {
        return new Dialect(engine, conformingStrings, other, strict, stored);
    }

    /** Whether statements are read as a database's, and not as the engine's. */
    public boolean isSet() {
        return database != Database.NONE;
    }

    public boolean isVertica() {
        return database == Database.VERTICA;
    }

    public boolean engineHas(Feature feature) {
        return engine.has(feature);
    }

    /** Returns this dialect if it is set, and otherwise the given database's. */
    public Dialect orElse(Database fallback) {
        return isSet() ? this : of(fallback);
    }

    public Dialect withBackslashEscapes() {
        return new Dialect(engine, false, database, strict, stored);
    }

    public Dialect forStoredText() {
        return new Dialect(engine, conformingStrings, database, strict, true);
    }

    public Dialect withStrict(boolean isStrict) {
        return new Dialect(engine, conformingStrings, database, isStrict, stored);
    }

    public static String quoteName(String name) {
        return '`' + name.replace("`", "``") + '`';
    }

    public static String quoteName(List<String> parts) {
        return parts.stream().map(Dialect::quoteName).collect(joining("."));
    }
}
