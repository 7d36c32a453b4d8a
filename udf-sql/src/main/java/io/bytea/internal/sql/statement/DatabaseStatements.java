package io.bytea.internal.sql.statement;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.sql.statement.Statement.Attach;
import io.bytea.internal.sql.statement.Statement.CopyDatabase;
import io.bytea.internal.sql.statement.Statement.Detach;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** {@code ATTACH}, {@code DETACH} and {@code COPY FROM DATABASE}. */
final class DatabaseStatements {
    private static final List<String> COPY_OPTIONS = List.of("schemas", "tables", "exclude", "using");

    private DatabaseStatements() {}

    static Statement parse(TokenCursor in) {
        Statement statement = in.accept("attach") ? attach(in) : in.accept("detach") ? detach(in) : copy(in);
        in.expectEnd();
        return statement;
    }

    private static Attach attach(TokenCursor in) {
        in.accept("database");
        boolean ifNotExists = in.accept("if", "not", "exists");
        Map<String, String> options = new HashMap<>(Map.of("path", in.string()));
        in.expect("as");
        String name = in.name();
        readOptions(in, options, key -> true);
        return new Attach(name, ifNotExists, options);
    }

    private static Detach detach(TokenCursor in) {
        in.accept("database");
        boolean ifExists = in.accept("if", "exists");
        return new Detach(in.name(), ifExists);
    }

    private static CopyDatabase copy(TokenCursor in) {
        in.expect("copy", "from", "database");
        String name = in.name();
        boolean hasTarget = in.accept("to");
        String folder = hasTarget && in.isString() ? in.string() : null;
        String catalog = hasTarget && folder == null ? in.name() : null;
        Map<String, String> options = new HashMap<>();
        readOptions(in, options, COPY_OPTIONS::contains);
        return new CopyDatabase(name, catalog, folder, options);
    }

    private static void readOptions(TokenCursor in, Map<String, String> options, Predicate<String> isKnown) {
        if (in.accept("with") || in.is("(")) {
            in.parenthesizedList(() -> {
                int place = in.position();
                String key = key(in);
                in.accept("=");
                if (!isKnown.test(key)) {
                    throw in.error(
                            place, "unknown option " + Excerpt.of(key) + "; use " + String.join(", ", COPY_OPTIONS));
                }
                if (options.put(key, in.value()) != null) {
                    throw in.error(place, "the option " + Excerpt.of(key) + " is given twice");
                }
                return key;
            });
        }
    }

    /** A key without quotes may have hyphens, or underscores in their place. */
    private static String key(TokenCursor in) {
        if (in.isString()) {
            return in.string().toLowerCase(Locale.ROOT);
        }
        StringBuilder key = new StringBuilder(in.word());
        while (in.accept("-")) {
            key.append('-').append(in.word());
        }
        return key.toString().replace('_', '-');
    }
}
