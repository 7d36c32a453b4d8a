package io.bytea.internal.file.dump.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tokens of one statement or a part of one, read from left to right. */
public final class StatementCursor {
    /** More than the definition of any table has. Later tokens are passed over. */
    private static final int MOST_TOKENS = 200_000;

    private final List<Token> tokens;
    private int at;

    public StatementCursor(List<Token> tokens) {
        this.tokens = tokens;
    }

    public static StatementCursor of(String sql) {
        ScriptLexer lexer = ScriptLexer.skimming(new ByteArrayInputStream(sql.getBytes(UTF_8)), TextRules.USUAL);
        List<Token> tokens = new ArrayList<>();
        try {
            while (lexer.next() != ScriptLexer.Kind.END) {
                tokens.add(lexer.token());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return new StatementCursor(tokens);
    }

    /** Reads up to a statement's semicolon. One in parentheses or in a function's {@code BEGIN ATOMIC} does not end it. */
    public static StatementCursor read(ScriptLexer lexer) throws IOException {
        StatementCursor statement = new StatementCursor(new ArrayList<>());
        int parentheses = 0;
        int blocks = 0;
        for (lexer.nextInStatement(); !lexer.is(";") || parentheses > 0 || blocks > 0; lexer.nextInStatement()) {
            if (statement.tokens.size() < MOST_TOKENS) {
                statement.tokens.add(lexer.token());
            }
            parentheses += lexer.is("(") ? 1 : lexer.is(")") ? -1 : 0;
            if (parentheses == 0 && (blocks > 0 || (lexer.is("atomic") && statement.endsWithBeginAtomic()))) {
                blocks += blocks == 0 || lexer.is("case") ? 1 : lexer.is("end") ? -1 : 0;
            }
        }
        return statement;
    }

    private boolean endsWithBeginAtomic() {
        return is("create") && tokens.get(tokens.size() - 2).is("begin");
    }

    public Token peek(int ahead) {
        return at + ahead < tokens.size() ? tokens.get(at + ahead) : Token.END;
    }

    public Token next() {
        Token token = peek(0);
        at++;
        return token;
    }

    public boolean atEnd() {
        return at >= tokens.size();
    }

    /** Whether these words or symbols come next. */
    public boolean is(String... words) {
        for (int i = 0; i < words.length; i++) {
            if (!peek(i).is(words[i])) {
                return false;
            }
        }
        return true;
    }

    public boolean isAny(String... words) {
        return Stream.of(words).anyMatch(peek(0)::is);
    }

    public boolean accept(String... words) {
        boolean found = is(words);
        at += found ? words.length : 0;
        return found;
    }

    public boolean acceptAny(String... words) {
        boolean found = isAny(words);
        at += found ? 1 : 0;
        return found;
    }

    /** Passes a token, or a whole pair of brackets. */
    public void skip() {
        int depth = 0;
        do {
            depth += next().nesting();
        } while (depth > 0 && !atEnd());
    }

    /** Passes all up to and with these words, outside brackets. Stays where it is if they do not come. */
    public boolean skipPast(String... words) {
        int from = at;
        while (!atEnd()) {
            if (accept(words)) {
                return true;
            }
            skip();
        }
        at = from;
        return false;
    }

    public String name() {
        if (!peek(0).isName()) {
            throw expected("a name");
        }
        return next().value();
    }

    public List<String> qualifiedName() {
        List<String> parts = new ArrayList<>();
        do {
            parts.add(name());
        } while (accept("."));
        return List.copyOf(parts);
    }

    /** Reads a pair of parentheses, and returns what is in it. */
    public StatementCursor parenthesized() {
        if (!is("(")) {
            throw expected("an opening parenthesis");
        }
        int open = at;
        skip();
        if (at - open < 2 || !tokens.get(at - 1).is(")")) {
            throw expected("a closing parenthesis");
        }
        return new StatementCursor(tokens.subList(open + 1, at - 1));
    }

    /** Reads all the rest, and returns its parts between commas. */
    public List<StatementCursor> items() {
        List<StatementCursor> items = new ArrayList<>();
        while (!atEnd()) {
            int from = at;
            while (!atEnd() && !is(",")) {
                skip();
            }
            items.add(new StatementCursor(tokens.subList(from, at)));
            accept(",");
        }
        return items;
    }

    /** Reads a list of names in parentheses, if there is one. */
    public @Nullable List<String> names() {
        if (!is("(")) {
            return null;
        }
        return parenthesized().items().stream()
                .map(item -> {
                    String name = item.name();
                    item.expectEnd();
                    return name;
                })
                .toList();
    }

    public void expectEnd() {
        if (!atEnd()) {
            throw expected("a comma or the end");
        }
    }

    public int position() {
        return at;
    }

    /** Returns the text from a position up to the current one, without comments and on one line. */
    public String sourceSince(int from) {
        StringBuilder source = new StringBuilder();
        for (int i = from; i < Math.min(at, tokens.size()); i++) {
            source.append(i > from && tokens.get(i).start() > tokens.get(i - 1).end() ? " " : "")
                    .append(tokens.get(i).source());
        }
        return source.toString();
    }

    /** Reads all the rest, and returns its text. */
    public String rest() {
        int from = at;
        at = tokens.size();
        return sourceSince(from);
    }

    /** A string is not shown, since it may be a password. */
    public ByteaException expected(String what) {
        String found = atEnd()
                ? ""
                : peek(0).kind() == ScriptLexer.Kind.STRING
                        ? ", not a string"
                        : ", not " + Excerpt.of(peek(0).source());
        return SqlState.SYNTAX_ERROR.error("the statement is not PostgreSQL's: expected " + what + found);
    }
}
