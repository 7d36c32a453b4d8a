package io.bytea.internal.sql.lexer;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SourcePosition;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Spark's clients put a value into a statement with {@code \'} for each quote, and to a database that quote ends the
 * literal. The rest of the value must never become part of the statement.
 */
public final class EscapedQuotes {
    private static final Predicate<String> ONLY_CLIENTS_ESCAPES =
            Pattern.compile("(?:[^\\\\]|\\\\['\\\\])*+").asMatchPredicate();

    private EscapedQuotes() {}

    /** Returns the dialect in which to read the statement. The parser is asked only if the two readings differ. */
    public static Dialect reading(String sql, Dialect dialect, Predicate<Dialect> parses) {
        if (!dialect.conformingStrings() || !sql.contains("\\'")) {
            return dialect;
        }
        Dialect databases = Lexer.dialectFor(sql, 0, dialect);
        int literal = databases.isSet() ? firstDifference(sql, databases) : -1;
        Dialect escaping = dialect.withBackslashEscapes();
        if (literal < 0 || !parses.test(escaping)) {
            return dialect;
        }
        if (parses.test(dialect) || hasOtherEscapes(sql, databases.withBackslashEscapes())) {
            throw SqlState.SYNTAX_ERROR.error(
                    "it is not clear where the literal at " + SourcePosition.of(sql, literal)
                            + " ends: \\' is a quote inside it to Spark, and its end to a database. Write it as E'...' or $$...$$, or pass the value as a parameter");
        }
        return escaping;
    }

    private static int firstDifference(String sql, Dialect dialect) {
        // What follows a COPY is its data.
        boolean isCopy = Lexer.startsWith(sql, dialect, "copy");
        Lexer standard = new Lexer(sql, dialect, 0);
        Lexer escaping = new Lexer(sql, dialect.withBackslashEscapes(), 0);
        while (standard.next() && escaping.next() && !(isCopy && standard.is(";"))) {
            if (standard.end() != escaping.end()) {
                return standard.start();
            }
        }
        return -1;
    }

    /** No client writes these, so they were meant as a database reads them. */
    private static boolean hasOtherEscapes(String sql, Dialect dialect) {
        for (Lexer lexer = new Lexer(sql, dialect, 0); lexer.next(); ) {
            if (lexer.kind() == Lexer.Kind.STRING
                    && sql.charAt(lexer.start()) == '\''
                    && !ONLY_CLIENTS_ESCAPES.test(sql.substring(lexer.start(), lexer.end()))) {
                return true;
            }
        }
        return false;
    }
}
