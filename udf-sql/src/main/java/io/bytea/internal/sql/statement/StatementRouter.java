package io.bytea.internal.sql.statement;

import io.bytea.ByteaException;
import io.bytea.internal.hooks.Hook;
import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.EscapedQuotes;
import io.bytea.internal.sql.lexer.Lexer;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.type.SqlType;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Runs before an engine's parser, and sends each text to what runs it.
 *
 * @param <T> what the engine's parser returns
 */
public abstract class StatementRouter<T> {
    private final Hook typedPass;

    protected StatementRouter(Hook typedPass) {
        this.typedPass = typedPass;
    }

    protected abstract T change(SettingChange change);

    protected abstract T run(Statement statement);

    protected abstract T parse(Translation translation, Dialect dialect);

    /** Takes a text with an unclosed quote, and the error for it. */
    protected T parseUnclosed(String text, ByteaException error) {
        throw error;
    }

    protected String substituteVariables(String text, Dialect dialect) {
        return text;
    }

    /** Takes a table's quoted name. It is asked only when a column's default or comment changes. */
    protected SqlType columnType(String table, String column) {
        return SqlType.UNKNOWN;
    }

    protected @Nullable String sqlStateOf(Exception failure) {
        return null;
    }

    /** Whether the text would be misread without this class. */
    public static boolean isNeededFor(String text, Dialect dialect) {
        if (Statements.parse(text, dialect, UnaryOperator.identity()).isPresent()) {
            return true;
        }
        Translation translation = Translator.translate(text, dialect);
        return translation.needsTypes() || (translation.isChanged() && dialect.engineHas(Feature.BACKSLASH_ESCAPES));
    }

    /** The text is a whole statement, or else a query or an expression. */
    public final T route(String text, Dialect dialect, boolean isStatement) {
        if (!dialect.engineHas(Feature.BACKSLASH_ESCAPES)) {
            return read(text, dialect, isStatement);
        }
        return read(text, EscapedQuotes.reading(text, dialect, tried -> parses(text, tried, isStatement)), isStatement);
    }

    private boolean parses(String text, Dialect dialect, boolean isStatement) {
        try {
            if (Statements.parse(text, dialect, UnaryOperator.identity()).isEmpty()) {
                if (Translator.isUnclosed(text, dialect)) {
                    return false;
                }
                read(text, dialect, isStatement);
            }
            return true;
        } catch (Exception refused) {
            // A value can make its own literal malformed, which must not rule that reading out.
            String state = refused instanceof ByteaException error ? error.sqlState() : sqlStateOf(refused);
            return state != null && !state.equals("42601");
        }
    }

    private T read(String text, Dialect dialect, boolean isStatement) {
        Optional<Statement> statement = isStatement
                ? Statements.parse(text, dialect, part -> substituteVariables(part, dialect))
                : Optional.empty();
        if (dialect.strict() && !Lexer.startsWith(text, dialect, "set") && !Lexer.startsWith(text, dialect, "reset")) {
            StrictCheck.requireDialect(dialect.database());
        }
        if (statement.isPresent()) {
            typedPass.require();
            return run(statement.get());
        }
        // Variables go in first, or the engine would unescape what they put into a literal of bytea's.
        String sql = substituteVariables(text, dialect);
        Optional<SettingChange> change = isStatement ? SettingChange.parse(sql, dialect) : Optional.empty();
        if (change.isPresent()) {
            // With no dialect yet, the next statement may set one.
            if (change.get().equals(new SettingChange(Setting.BYTEA_STRICT, "on")) && dialect.isSet()) {
                StrictCheck.requireDialect(dialect.database());
            }
            return change(change.get());
        }
        Translation translation;
        try {
            translation = Translator.translate(sql, dialect, this::columnType);
        } catch (ByteaException refused) {
            if (Translator.isUnclosed(sql, dialect)) {
                return parseUnclosed(text, refused);
            }
            throw refused;
        }
        if (translation.needsTypes()) {
            typedPass.require();
        }
        translation.warnings().forEach(LoggerFactory.getLogger(StatementRouter.class)::warn);
        try {
            return parse(translation, dialect);
        } catch (RuntimeException | StackOverflowError failure) {
            if (Stream.iterate((Throwable) failure, Objects::nonNull, Throwable::getCause)
                    .anyMatch(StackOverflowError.class::isInstance)) {
                throw Translation.nestedTooDeeply();
            }
            throw failure;
        }
    }
}
