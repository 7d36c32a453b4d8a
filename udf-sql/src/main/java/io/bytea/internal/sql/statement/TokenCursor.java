package io.bytea.internal.sql.statement;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.expression.TypeNames;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads a statement from left to right, for a parser of one of the databases' own. */
public final class TokenCursor {
    private final Tokens tokens;
    private final Literals literals;
    private final TypeNames types;
    private final Dialect dialect;
    private int at;

    public TokenCursor(String sql, Dialect dialect) {
        this.dialect = Lexer.dialectFor(sql, 0, dialect);
        tokens = new Tokens(sql, this.dialect, Integer.MAX_VALUE);
        literals = new Literals(tokens, new Edits(tokens), this.dialect);
        types = new TypeNames(tokens, new Edits(tokens), dialect.of(Database.VERTICA));
    }

    /** Counts tokens. */
    public int position() {
        return at;
    }

    public void moveTo(int position) {
        at = position;
    }

    /** Returns where a token starts in the text. */
    public int indexOf(int position) {
        return tokens.start(position);
    }

    public boolean atEnd() {
        return at >= tokens.sizeWithoutSemicolons();
    }

    /** Whether these tokens come next. */
    public boolean is(String... words) {
        return IntStream.range(0, words.length).allMatch(i -> tokens.is(at + i, words[i]));
    }

    public boolean isAny(String... words) {
        return tokens.isAny(at, words);
    }

    /** Whether these tokens come anywhere ahead, outside parentheses. */
    public boolean comes(String... words) {
        int start = at;
        while (!atEnd() && !is(words)) {
            skip();
        }
        boolean found = !atEnd();
        at = start;
        return found;
    }

    /** Passes a token, or a whole pair of parentheses. */
    public void skip() {
        at = tokens.skip(at);
    }

    /** Passes what comes before one of the words, or all the rest. */
    public void skipTo(String... words) {
        at = tokens.find(at, tokens.sizeWithoutSemicolons(), words);
    }

    public boolean accept(String... words) {
        boolean found = is(words);
        at += found ? words.length : 0;
        return found;
    }

    public void expect(String... words) {
        if (!accept(words)) {
            throw expected(String.join(" ", words).toUpperCase(Locale.ROOT));
        }
    }

    public void expectEnd() {
        if (!atEnd()) {
            throw unknown(at);
        }
    }

    public boolean isName() {
        return tokens.isName(at);
    }

    public String name() {
        if (!isName()) {
            throw expected("a name");
        }
        return tokens.name(at++);
    }

    /** Returns the next name in lower case. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> qualifiedName() {
        return separated(".", this::name);
    }

    /** Reads items between commas. */
    public <T> List<T> list(Supplier<T> item) {
        return separated(",", item);
    }

    private <T> List<T> separated(String separator, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (accept(separator));
        return items;
    }

    public <T> List<T> parenthesizedList(Supplier<T> item) {
        expect("(");
        List<T> items = list(item);
        if (!accept(")")) {
            throw isName() ? unknown(at) : expected("a comma or a closing parenthesis");
        }
        return items;
    }

    public boolean isString() {
        return literals.isLiteral(at);
    }

    public String string() {
        if (!isString()) {
            throw expected("a string in single quotes");
        }
        return literals.readOperand(at, at++, false).orElseThrow().text();
    }

    public boolean isNumber() {
        return tokens.kind(at) == Kind.NUMBER;
    }

    public long number() {
        if (!tokens.text(at).matches("[0-9]{1,18}")) {
            throw expected("a whole number");
        }
        return Long.parseLong(tokens.text(at++));
    }

    /** Returns the text of a string, a number or a name. */
    public String value() {
        return isString() ? string() : isNumber() ? Long.toString(number()) : name();
    }

    public boolean flag() {
        int start = at;
        return switch (value().toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> true;
            case "false", "off", "0" -> false;
            default -> throw error(start, "expected TRUE or FALSE");
        };
    }

    /** Returns the text up to a comma, a closing parenthesis or one of the words. Its own parentheses are paired. */
    public String expression(String... stops) {
        return textUntil(() -> isAny(",", ")") || isAny(stops), "an expression");
    }

    /** As {@link #expression}, with its commas. */
    public String query(String... stops) {
        return textUntil(() -> is(")") || isAny(stops), "a query");
    }

    private String textUntil(BooleanSupplier stop, String what) {
        int first = at;
        while (!atEnd() && !is(";") && !stop.getAsBoolean()) {
            if (tokens.kind(at) == Kind.UNCLOSED || (is("(") && !tokens.is(tokens.partner(at), ")"))) {
                throw error(at, "this is not closed");
            }
            skip();
        }
        if (at == first) {
            throw expected(what);
        }
        return textSince(first);
    }

    /** Returns the text from a position up to the current one. */
    public String textSince(int first) {
        return tokens.span(first, at - 1);
    }

    /** Reads one of Vertica's types, and returns it in the engine's own SQL. A binary type loses its length. */
    public String type() {
        int first = at;
        name();
        at = types.end(first) + 1;
        if (types.sized(first).isPresent()) {
            return dialect.engine().binaryType();
        }
        String start = "CREATE TABLE t (`c` ";
        String translated =
                Translator.translate(start + textSince(first) + ")", dialect).sql();
        return translated.substring(start.length(), translated.length() - 1);
    }

    public ByteaException error(int position, String cause) {
        at = Math.max(at, position);
        return tokens.error(position, cause);
    }

    public ByteaException expected(String what) {
        return error(at, tokens.kind(at) == Kind.UNCLOSED ? "unclosed quote" : "expected " + what);
    }

    public ByteaException unknown(int position) {
        return error(position, "unknown or misplaced clause " + Excerpt.of(tokens.text(position)));
    }

    /** For a clause that the database has and bytea does not support. */
    public ByteaException unsupported(int position, String clause, String workaround) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(
                clause + " is not supported (" + tokens.place(position) + "); " + workaround);
    }
}
