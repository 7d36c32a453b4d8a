package io.bytea.internal.sql.lexer;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.registry.SecretArguments;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The tokens of one statement, by index, with brackets and {@code CASE ... END} paired. No index is out of range. */
public final class Tokens {
    private static final class Token {
        private final Kind kind;
        private final int start;
        private final int end;
        private int partner = -1;
        private int parent;

        Token(Kind kind, int start, int end) {
            this.kind = kind;
            this.start = start;
            this.end = end;
        }
    }

    private final String sql;
    private final List<Token> tokens = new ArrayList<>();
    private final Token outside;
    private final StrictCheck strictCheck;
    private final boolean isStored;

    public Tokens(String sql, Dialect dialect, int limit) {
        this.sql = sql;
        outside = new Token(Kind.SYMBOL, sql.length(), sql.length());
        outside.parent = -1;
        for (Lexer lexer = new Lexer(sql, dialect, 0); tokens.size() < limit && lexer.next(); ) {
            tokens.add(new Token(lexer.kind(), lexer.start(), lexer.end()));
        }
        pair();
        isStored = dialect.stored();
        strictCheck = new StrictCheck(sql, dialect);
        for (int i = 0; strictCheck.isActive() && i < size(); i++) {
            if (is(i, StrictCheck.ESCAPE) && is(i + 1, "(") && !is(i - 1, ".")) {
                strictCheck.exempt(start(i + 1), start(partner(i + 1)));
            } else if (is(i, "watermark") && is(i + 1, "for")) {
                strictCheck.exempt(start(i), start(find(i, size(), ",", ")")));
            }
        }
    }

    private void pair() {
        int open = -1;
        for (int i = 0; i < size(); i++) {
            boolean bracket = isAny(i, ")", "]");
            // A column may be called "case".
            while (bracket && is(open, "case")) {
                open = parent(open);
            }
            if (bracket ? open >= 0 : is(i, "end") && is(open, "case") && !is(i - 1, ".")) {
                get(i).partner = open;
                get(open).partner = i;
                open = parent(open);
            }
            get(i).parent = open;
            if (isAny(i, "(", "[")
                    || (is(i, "case") && !isAny(i - 1, ".", "as", "end") && !isAny(i + 1, ",", "from", "as", "::"))) {
                open = i;
            }
        }
    }

    private Token get(int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index) : outside;
    }

    public String sql() {
        return sql;
    }

    public int size() {
        return tokens.size();
    }

    public int sizeWithoutSemicolons() {
        int size = size();
        while (is(size - 1, ";")) {
            size--;
        }
        return size;
    }

    public Kind kind(int index) {
        return get(index).kind;
    }

    public int start(int index) {
        return get(index).start;
    }

    int end(int index) {
        return get(index).end;
    }

    /** The other end of a pair, or -1. */
    public int partner(int index) {
        return get(index).partner;
    }

    /** The bracket or {@code CASE} that is open around the token, or -1. */
    public int parent(int index) {
        return get(index).parent;
    }

    public String text(int index) {
        return sql.substring(start(index), end(index));
    }

    public String lowerCase(int index) {
        return text(index).toLowerCase(Locale.ROOT);
    }

    public String unquoted(int index) {
        if (kind(index) != Kind.STRING && kind(index) != Kind.QUOTED_NAME) {
            return text(index);
        }
        int quote = sql.charAt(start(index)) == '$' ? sql.indexOf('$', start(index) + 1) + 1 - start(index) : 1;
        return sql.substring(start(index) + quote, end(index) - quote);
    }

    /** The name that a word or a quoted name stands for. */
    public String name(int index) {
        if (kind(index) != Kind.QUOTED_NAME) {
            return text(index);
        }
        String quote = sql.substring(start(index), start(index) + 1);
        return unquoted(index).replace(quote + quote, quote);
    }

    public String span(int first, int last) {
        return sql.substring(start(first), end(last));
    }

    /** Whether no blank stands between this token and the next. */
    public boolean touches(int index) {
        return end(index) == start(index + 1);
    }

    public boolean isString(int index) {
        return kind(index) == Kind.STRING || kind(index) == Kind.OTHER_STRING || kind(index) == Kind.ESCAPE_STRING;
    }

    public boolean isName(int index) {
        return kind(index) == Kind.WORD || kind(index) == Kind.QUOTED_NAME;
    }

    public boolean is(int index, String text) {
        Token token = get(index);
        return token.end - token.start == text.length() && sql.regionMatches(true, token.start, text, 0, text.length());
    }

    public boolean isAny(int index, String... texts) {
        for (String text : texts) {
            if (is(index, text)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the next index at the same depth: past the whole pair, if one opens here. */
    public int skip(int index) {
        return Math.max(index, partner(index)) + 1;
    }

    /** Returns where each item of a list ends: at each comma of its own depth, and at its end. */
    public List<Integer> itemEnds(int first, int end) {
        List<Integer> ends = new ArrayList<>();
        for (int at = first; at <= end; at = skip(at)) {
            if (at == end || is(at, ",")) {
                ends.add(at);
            }
        }
        return ends;
    }

    /** The quoted text ends where a key or a password could start. */
    public ByteaException error(int index, String cause) {
        int end = Math.min(sql.length(), start(index) + 40);
        for (int at = index; start(at) < end; at++) {
            end = isInCallWithSecrets(at) ? start(at) : end;
        }
        String near = isInCallWithSecrets(index) ? "" : ", near " + Excerpt.of(sql.substring(start(index), end));
        return SqlState.SYNTAX_ERROR.error(cause + " (" + place(index) + near + ")");
    }

    private boolean isInCallWithSecrets(int index) {
        for (int open = parent(index); open > 0; open = parent(open)) {
            if (SecretArguments.occurIn(lowerCase(open - 1))) {
                return true;
            }
        }
        return false;
    }

    /** Counts the pairs of parentheses that enclose all the other tokens of a range. */
    public int parenthesesAround(int first, int last) {
        int depth = 0;
        while (is(first + depth, "(") && partner(first + depth) == last - depth) {
            depth++;
        }
        return depth;
    }

    /** Returns the first of the words at this depth, from one token up to another; or that other one. */
    public int find(int from, int to, String... words) {
        int at = from;
        while (at < to && !isAny(at, words)) {
            at = skip(at);
        }
        return at;
    }

    /** Returns the last part of the qualified name that starts here. */
    public int endOfName(int first) {
        int last = first;
        while (is(last + 1, ".")) {
            last += 2;
        }
        return last;
    }

    StrictCheck strictCheck() {
        return strictCheck;
    }

    /** Returns whether strict mode translates the form at this token. A view's text is translated already. */
    public boolean translates(int index, String form) {
        StrictCheck.Site site = site(index);
        return site != null && site.translates(form);
    }

    /** Whether strict mode applies to this token. Unlike {@link #translates}, it adds nothing to the warning. */
    public boolean isStrict(int index) {
        StrictCheck.Site site = site(index);
        return site != null && site.isStrict();
    }

    public void refuseIfStrict(int index, String form, String reason) {
        StrictCheck.Site site = site(index);
        if (site != null) {
            site.refuse(form, reason);
        }
    }

    public SourcePosition place(int index) {
        return SourcePosition.of(sql, start(index));
    }

    private StrictCheck.@Nullable Site site(int index) {
        return isStored ? null : strictCheck.at(start(index));
    }
}
