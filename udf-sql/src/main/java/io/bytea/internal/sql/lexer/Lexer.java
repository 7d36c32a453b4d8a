package io.bytea.internal.sql.lexer;

import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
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
        if (first == '\'' || (first == '"' && dialect.doubleQuotedStrings() && !dialect.isSet())) {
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
        if (sql.startsWith("--", at) || (!dialect.isSpark() && sql.startsWith("//", at))) {
            int i = at;
            while (i < sql.length() && sql.charAt(i) != '\n' && sql.charAt(i) != '\r') {
                i += dialect.isSpark() && sql.startsWith("\\\n", i) ? 2 : 1;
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
            } else if (dialect.isSpark() && sql.startsWith("/*", i) && charAt(i + 2) != '+') {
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
        if (dialect.isSpark() && prefix == 'r' && (quote == '\'' || quote == '"')) {
            int close = sql.indexOf(quote, after + 1);
            return token(Kind.OTHER_STRING, close < 0 ? -1 : close + 1);
        }
        if (!dialect.isSpark() && prefix == 'u' && sql.startsWith("&'", after)) {
            return token(Kind.OTHER_STRING, endOfQuote(after + 1, false));
        }
        if (!dialect.isSpark() && quote == '\'' && (prefix == 'n' || sql.charAt(start) == '_')) {
            return token(Kind.OTHER_STRING, endOfQuote(after, false));
        }
        return token(Kind.WORD, after);
    }

    /**
     * After a backslash, a quote may end the string for us and not for the engine, or the reverse. With no dialect, the engine's reading
     * stands unless it runs into the middle of something while ours stops where an operand of ours would.
     */
    private int endOfString() {
        boolean oursEscapes = !dialect.conformingStrings();
        if (dialect.isSet()) {
            return endOfQuote(start, oursEscapes);
        }
        int engines = endOfQuote(start, dialect.isSpark());
        if (oursEscapes == dialect.isSpark()
                || (engines >= 0 && !isWordPart(charAt(engines)) && charAt(engines) != '\\')) {
            return engines;
        }
        int ours = endOfQuote(start, oursEscapes);
        int next = ours;
        while (next >= 0 && Character.isWhitespace(charAt(next))) {
            next++;
        }
        boolean endsOperand = next >= 0
                && (sql.startsWith("::", next)
                        || "),;".indexOf(charAt(next)) >= 0
                        || sql.regionMatches(true, next, "as ", 0, 3));
        return endsOperand ? ours : engines;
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
        return lexer.next() && lexer.is("copy") && lexer.next() && !lexer.is("(")
                ? dialect.orElse(Database.POSTGRES)
                : dialect;
    }
}
