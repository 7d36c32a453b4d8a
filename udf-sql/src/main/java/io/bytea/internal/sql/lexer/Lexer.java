package io.bytea.internal.sql.lexer;

import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Steps through the tokens of SQL text, past blanks and comments. A symbol is one character, or {@code ::}. */
public final class Lexer {
    public enum Kind {
        WORD,
        NUMBER,
        SYMBOL,
        QUOTED_NAME,
        STRING,
        ESCAPE_STRING,
        HEX_STRING,
        /** A literal with a prefix that only the engine reads, such as {@code r'...'} or {@code U&'...'}. */
        OTHER_STRING,
        /** A quote or comment that is still open at the end of the text. */
        UNCLOSED
    }

    private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$([\\p{L}_][\\p{L}\\d_]*+)?\\$");

    private final String sql;
    private final Dialect dialect;
    private Kind kind = Kind.SYMBOL;
    private int start;
    private int end;
    private int wellFormedUntil;

    public Lexer(String sql, Dialect dialect, int from) {
        this.sql = sql;
        this.dialect = dialect;
        this.end = from;
    }

    public Kind kind() {
        return kind;
    }

    public int start() {
        return start;
    }

    int end() {
        return end;
    }

    public boolean is(String text) {
        return end - start == text.length() && sql.regionMatches(true, start, text, 0, text.length());
    }

    public boolean next() {
        start = end;
        while (start < sql.length()) {
            int after = endOfBlank(start);
            if (after == start) {
                break;
            }
            if (after < 0) {
                return token(Kind.UNCLOSED, -1);
            }
            start = after;
        }
        if (start == sql.length()) {
            return false;
        }
        char first = sql.charAt(start);
        if (first == '\'' || (first == '"' && dialect.engineHas(Feature.DOUBLE_QUOTED_STRINGS) && !dialect.isSet())) {
            return token(Kind.STRING, endOfString());
        }
        if (first == '$' && dialect.isSet()) {
            Matcher tag = DOLLAR_QUOTE.matcher(sql).region(start, sql.length());
            if (tag.lookingAt()) {
                int close = sql.indexOf(tag.group(), tag.end());
                return token(Kind.STRING, close < 0 ? -1 : close + tag.group().length());
            }
        }
        if (first == '`' || first == '"') {
            return token(Kind.QUOTED_NAME, endOfQuote(start, false));
        }
        if (isDigit(first) || (first == '.' && isDigit(charAt(start + 1)) && !followsOperand())) {
            return token(Kind.NUMBER, endOfNumber());
        }
        return isWordPart(first) ? word() : token(Kind.SYMBOL, start + (sql.startsWith("::", start) ? 2 : 1));
    }

    private boolean token(Kind found, int after) {
        kind = after < 0 ? Kind.UNCLOSED : found;
        end = after < 0 ? sql.length() : after;
        return true;
    }

    private int endOfBlank(int at) {
        if (Character.isWhitespace(sql.charAt(at)) || Character.isSpaceChar(sql.charAt(at))) {
            return at + 1;
        }
        if (sql.startsWith("--", at) || (sql.startsWith("//", at) && dialect.engineHas(Feature.SLASH_COMMENTS))) {
            int i = at;
            while (i < sql.length() && sql.charAt(i) != '\n' && sql.charAt(i) != '\r') {
                i += dialect.engineHas(Feature.BACKSLASH_ESCAPES) && sql.startsWith("\\\n", i) ? 2 : 1;
            }
            return i;
        }
        return sql.startsWith("/*", at) ? endOfComment(at) : at;
    }

    private int endOfComment(int at) {
        int depth = 1;
        for (int i = at + 2; i < sql.length(); i++) {
            if (sql.startsWith("*/", i)) {
                i++;
                if (--depth == 0) {
                    return i + 1;
                }
            } else if (dialect.engineHas(Feature.NESTED_COMMENTS) && sql.startsWith("/*", i) && charAt(i + 2) != '+') {
                i++;
                depth++;
            }
        }
        return -1;
    }

    private boolean word() {
        int after = start;
        while (isWordPart(charAt(after))) {
            after++;
        }
        char prefix = after == start + 1 ? Character.toLowerCase(sql.charAt(start)) : ' ';
        char quote = charAt(after);
        if (prefix == 'e' && quote == '\'') {
            return token(Kind.ESCAPE_STRING, endOfQuote(after, true));
        }
        if (prefix == 'x' && quote == '\'') {
            return token(Kind.HEX_STRING, endOfQuote(after, false));
        }
        if (dialect.engineHas(Feature.RAW_STRINGS) && prefix == 'r' && (quote == '\'' || quote == '"')) {
            int close = sql.indexOf(quote, after + 1);
            return token(Kind.OTHER_STRING, close < 0 ? -1 : close + 1);
        }
        boolean unicode = prefix == 'u' && sql.startsWith("&'", after);
        if ((unicode || (quote == '\'' && (prefix == 'n' || sql.charAt(start) == '_')))
                && dialect.engineHas(Feature.CHARSET_STRINGS)) {
            return token(Kind.OTHER_STRING, endOfQuote(unicode ? after + 1 : after, false));
        }
        return token(Kind.WORD, after);
    }

    /**
     * After a backslash, a quote may end the string for bytea and not for the engine, or the reverse. With no dialect the engine's
     * reading wins, unless it leaves the statement malformed and bytea's reading ends where an operand can.
     */
    private int endOfString() {
        boolean enginesEscapes = dialect.engineHas(Feature.BACKSLASH_ESCAPES);
        int databases = endOfQuote(start, !dialect.conformingStrings());
        if (dialect.isSet() || enginesEscapes != dialect.conformingStrings()) {
            return databases;
        }
        int engines = endOfQuote(start, enginesEscapes);
        int next = databases;
        while (next >= 0 && Character.isWhitespace(charAt(next))) {
            next++;
        }
        if (engines == databases || next < 0) {
            return engines;
        }
        boolean isCast = sql.startsWith("::", next);
        boolean endsOperand = isCast || "),;".indexOf(charAt(next)) >= 0 || sql.regionMatches(true, next, "as ", 0, 3);
        boolean malformed = engines < 0
                || isWordPart(charAt(engines))
                || charAt(engines) == '\\'
                || (isCast && isMalformedFrom(engines));
        return endsOperand && malformed ? databases : engines;
    }

    /** Whether the engine would find an unclosed quote or a stray backslash in the rest of the statement. */
    private boolean isMalformedFrom(int from) {
        if (from < wellFormedUntil) {
            return false;
        }
        Lexer rest = new Lexer(sql, dialect, from);
        rest.wellFormedUntil = Integer.MAX_VALUE;
        while (rest.next() && !rest.is(";")) {
            if (rest.kind == Kind.UNCLOSED || rest.is("\\")) {
                return true;
            }
        }
        wellFormedUntil = rest.end;
        return false;
    }

    private int endOfQuote(int open, boolean backslashEscapes) {
        char quote = sql.charAt(open);
        for (int i = open + 1; i < sql.length(); i++) {
            char character = sql.charAt(i);
            if ((backslashEscapes && character == '\\') || (character == quote && charAt(i + 1) == quote)) {
                i++;
            } else if (character == quote) {
                return i + 1;
            }
        }
        return -1;
    }

    private int endOfNumber() {
        int i = start + 1;
        while (isWordPart(charAt(i)) || (charAt(i) == '.' && isDigit(charAt(i - 1))) || isExponentSign(i)) {
            i++;
        }
        return i;
    }

    private boolean isExponentSign(int at) {
        return "+-".indexOf(charAt(at)) >= 0 && "eE".indexOf(charAt(at - 1)) >= 0 && isDigit(charAt(at + 1));
    }

    private boolean followsOperand() {
        return start > 0 && (isWordPart(charAt(start - 1)) || ")]`".indexOf(charAt(start - 1)) >= 0);
    }

    private char charAt(int at) {
        return at < sql.length() ? sql.charAt(at) : '\0';
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private static boolean isWordPart(char character) {
        return Character.isLetterOrDigit(character)
                || Character.isSurrogate(character)
                || character == '_'
                || character == '$';
    }

    /** Whether the text starts with these words. The rest of it is not looked at. */
    public static boolean startsWith(String sql, Dialect dialect, String... words) {
        Lexer lexer = new Lexer(sql, dialect, 0);
        return Stream.of(words).allMatch(word -> lexer.next() && lexer.is(word));
    }

    /** Neither engine has a COPY, so its quotes are a database's even with no dialect; unless it holds a query. */
    public static Dialect dialectFor(String text, int from, Dialect dialect) {
        Lexer lexer = new Lexer(text, dialect, from);
        return lexer.next() && (lexer.is("attach") || (lexer.is("copy") && lexer.next() && !lexer.is("(")))
                ? dialect.orElse(Database.POSTGRES)
                : dialect;
    }
}
