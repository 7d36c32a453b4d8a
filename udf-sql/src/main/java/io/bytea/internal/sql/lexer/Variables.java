package io.bytea.internal.sql.lexer;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SourcePosition;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spark's {@code ${name}}. Spark puts nothing in the place of one that is not set, even in quotes, where a database's
 * statement means it as text.
 *
 * @param engine substitutes as Spark does
 */
public record Variables(UnaryOperator<String> engine, Predicate<String> isSet) {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(?:\\w+?:)?(\\S+?)}");

    public String substitute(String sql, Dialect dialect) {
        if (!sql.contains("${")) {
            return sql;
        }
        Dialect lexing = Lexer.startsWith(sql, dialect, "create", "external", "table")
                ? dialect.orElse(Database.FIREBOLT)
                : Lexer.dialectFor(sql, 0, dialect);
        if (!lexing.isSet()) {
            return engine.apply(sql);
        }
        String withValues = REFERENCE
                .matcher(sql)
                .replaceAll(reference -> Matcher.quoteReplacement(
                        isUnset(reference) ? reference.group() : engine.apply(reference.group())));
        Lexer lexer = new Lexer(withValues, lexing, 0);
        return REFERENCE.matcher(withValues).replaceAll(reference -> {
            boolean more = true;
            while (more && lexer.end() <= reference.start()) {
                more = lexer.next();
            }
            boolean inToken = lexer.start() < reference.start();
            if (!isUnset(reference)
                    || (inToken && (lexer.kind() == Lexer.Kind.STRING || lexer.kind() == Lexer.Kind.ESCAPE_STRING))) {
                return Matcher.quoteReplacement(reference.group());
            }
            if (inToken && lexer.kind() == Lexer.Kind.QUOTED_NAME) {
                throw SqlState.SYNTAX_ERROR.error("Spark would drop " + Excerpt.of(reference.group())
                        + " from the name at " + SourcePosition.of(withValues, lexer.start())
                        + ", since there is no such variable. Set it, or SET spark.sql.variable.substitute = false");
            }
            return "";
        });
    }

    private boolean isUnset(MatchResult reference) {
        return !isSet.test(reference.group(1))
                && engine.apply(reference.group()).isEmpty();
    }
}
