package io.bytea.internal.sql.statement;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Lexer;
import io.bytea.internal.sql.lexer.Script;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the databases' own statements from an engine's, and parses them. */
public final class Statements {
    private static final Pattern END_OF_DATA = Pattern.compile("\n\\\\\\.(\r?\n|\r?\\z)");

    private Statements() {}

    /** Returns nothing for a statement that is the engine's. The text holds one, and the data of a {@code COPY ... FROM STDIN}. */
    public static Optional<Statement> parse(String text, Dialect dialect, UnaryOperator<String> substituteVariables) {
        if (!mayBeDatabases(text, dialect)) {
            return Optional.empty();
        }
        Script script = new Script(text);
        script.next(dialect);
        String rest = text.substring(script.position());
        Optional<Statement> parsed =
                parseAlone(substituteVariables.apply(text.substring(0, script.position())), dialect);
        if (parsed.orElse(null) instanceof CopyFrom copy && copy.inputs().isEmpty()) {
            return Optional.of(copy.withData(data(rest, dialect)));
        }
        if (parsed.isPresent()) {
            requireNoStatement(rest, dialect);
        }
        return parsed;
    }

    /** As {@link #parse}, for a statement whose data is elsewhere. */
    public static Optional<Statement> parseAlone(String sql, Dialect dialect) {
        if (!mayBeDatabases(sql, dialect)) {
            return Optional.empty();
        }
        TokenCursor in = new TokenCursor(sql, dialect);
        if (in.isAny("attach", "detach") || in.is("copy", "from", "database")) {
            return Optional.of(DatabaseStatements.parse(in));
        }
        if (in.accept("copy")) {
            // That is the COPY INTO of Delta Lake's platform.
            return !dialect.isSet() && in.comes("fileformat") ? Optional.empty() : Optional.of(copy(in, dialect));
        }
        if (in.accept("create", "extension")) {
            in.accept("if", "not", "exists");
            return in.isName() && in.word().equals("pgcrypto")
                    ? Optional.of(new Statement.CreatePgcrypto())
                    : Optional.empty();
        }
        return in.accept("create", "projection")
                ? Optional.of(VerticaCopy.projection(in))
                : ExternalTables.parse(in, sql, dialect);
    }

    private static boolean mayBeDatabases(String sql, Dialect dialect) {
        return Lexer.startsWith(sql, dialect, "copy")
                || Lexer.startsWith(sql, dialect, "attach")
                || Lexer.startsWith(sql, dialect, "detach")
                || Lexer.startsWith(sql, dialect, "create", "external", "table")
                || Lexer.startsWith(sql, dialect, "create", "extension")
                || (dialect.isSet() && Lexer.startsWith(sql, dialect, "create", "projection"));
    }

    /** Returns where the word STDIN starts, if this is a {@code COPY} that reads it, even a malformed one. Else -1. */
    public static int findStdin(String sql, Dialect dialect) {
        return findStream(sql, dialect, "from", "stdin");
    }

    public static int findStdout(String sql, Dialect dialect) {
        return findStream(sql, dialect, "to", "stdout");
    }

    private static int findStream(String sql, Dialect dialect, String direction, String stream) {
        if (!Lexer.startsWith(sql, dialect, "copy")) {
            return -1;
        }
        TokenCursor in = new TokenCursor(sql, dialect);
        in.skipTo(direction);
        in.accept(direction);
        in.accept("local");
        return in.is(stream) ? in.indexOf(in.position()) : -1;
    }

    private static Statement copy(TokenCursor in, Dialect dialect) {
        if (in.is("(") || (in.comes("to") && !in.comes("from"))) {
            return PostgresCopy.to(in);
        }
        return switch (dialect.database()) {
            case POSTGRES -> PostgresCopy.from(in);
            case VERTICA -> VerticaCopy.from(in);
            case FIREBOLT -> FireboltCopy.from(in);
            case NONE -> inAnyGrammar(in);
        };
    }

    /** If none takes it, the error is that of the grammar which read furthest. */
    private static CopyFrom inAnyGrammar(TokenCursor in) {
        int start = in.position();
        int furthest = -1;
        ByteaException error = null;
        for (Function<TokenCursor, CopyFrom> grammar :
                List.<Function<TokenCursor, CopyFrom>>of(PostgresCopy::from, VerticaCopy::from, FireboltCopy::from)) {
            in.moveTo(start);
            try {
                return grammar.apply(in);
            } catch (ByteaException refused) {
                error = in.position() > furthest ? refused : error;
                furthest = Math.max(furthest, in.position());
            }
        }
        throw requireNonNull(error);
    }

    private static String data(String afterSemicolon, Dialect dialect) {
        int lineEnd = afterSemicolon.indexOf('\n');
        Matcher end = END_OF_DATA.matcher(afterSemicolon);
        if (lineEnd < 0 || !end.find(lineEnd)) {
            throw noEndOfData();
        }
        requireNoStatement(afterSemicolon.substring(0, lineEnd), dialect);
        requireNoStatement(afterSemicolon.substring(end.end()), dialect);
        return afterSemicolon.substring(lineEnd + 1, end.start() + 1);
    }

    public static ByteaException noEndOfData() {
        return SqlState.BAD_COPY_FILE_FORMAT.error(
                "COPY ... FROM STDIN takes the lines after its semicolon, up to a line that holds only \\. ; there is no such line");
    }

    private static void requireNoStatement(String text, Dialect dialect) {
        new Script(text).next(dialect).ifPresent(more -> {
            throw SqlState.SYNTAX_ERROR.error(
                    "another statement follows this one: " + Excerpt.of(more.sql()) + "; run them one at a time");
        });
    }
}
