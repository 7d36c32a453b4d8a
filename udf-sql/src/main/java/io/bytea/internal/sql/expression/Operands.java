package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Finds where the operands of {@code ::} and of the other operators start and end. */
public final class Operands {
    /** Words after which a bracket opens an expression of its own, not a call or a subscript. */
    private static final Set<String> KEYWORDS = Set.of(
            "all",
            "and",
            "any",
            "as",
            "between",
            "both",
            "by",
            "case",
            "default",
            "distinct",
            "div",
            "else",
            "escape",
            "for",
            "from",
            "having",
            "ilike",
            "in",
            "is",
            "leading",
            "like",
            "limit",
            "not",
            "on",
            "or",
            "placing",
            "qualify",
            "regexp",
            "return",
            "rlike",
            "select",
            "set",
            "some",
            "then",
            "trailing",
            "using",
            "values",
            "when",
            "where");
    /** Words that cannot be a column either. */
    private static final Set<String> NEVER_OPERANDS =
            Set.of("and", "as", "by", "else", "from", "not", "on", "or", "select", "then", "when", "where");

    private static final String[] ARITHMETIC = {"+", "-", "*", "/", "%", "div"};
    private static final String[] SIGNS = {"+", "-", "~"};

    private final Tokens tokens;
    private final Dialect dialect;

    private final TypeNames types;
    /** The first token of each operand that cannot be told from its end, by its last. */
    private final Map<Integer, Integer> joined = new HashMap<>();

    public Operands(Tokens tokens, Dialect dialect, TypeNames types) {
        this.tokens = tokens;
        this.dialect = dialect;
        this.types = types;
    }

    /** Makes these tokens one operand from now on. */
    void join(int first, int last) {
        joined.put(last, first);
    }

    /** Whether an operand can end at this token. */
    boolean isEnd(int index) {
        return joined.containsKey(index)
                || (startOfPart(index) >= 0 && (tokens.kind(index) != Kind.WORD || isCallable(index)));
    }

    /** As {@link #start}, but takes in what arithmetic and {@code ||} join to the operand. */
    int startOfChain(int last) {
        int first = start(last);
        while (true) {
            boolean concatenates = tokens.is(first - 1, "|") && tokens.is(first - 2, "|");
            int previous = first - (concatenates ? 3 : 2);
            if ((concatenates || tokens.isAny(first - 1, ARITHMETIC)) && isEnd(previous)) {
                first = start(previous);
            } else if (tokens.isAny(first - 1, SIGNS) && !isEnd(first - 2)) {
                first--;
            } else {
                return first;
            }
        }
    }

    /** Returns the last token of the operand that starts here, with what arithmetic joins to it, or -1 if none does. */
    int endOfArithmetic(int first) {
        int last = end(first);
        while (last >= 0 && tokens.isAny(last + 1, ARITHMETIC)) {
            last = end(last + 2);
        }
        return last;
    }

    private int end(int first) {
        int at = first;
        while (tokens.isAny(at, SIGNS) || tokens.is(at, ":")) {
            at++;
        }
        int last = tokens.skip(at) - 1;
        if (last == at && !isEnd(at)) {
            return -1;
        }
        for (int next = endOfNextPart(last); next > last && next < tokens.size(); next = endOfNextPart(last)) {
            last = next;
        }
        return last;
    }

    /** Returns the last token of what continues an operand after this token, or -1. */
    private int endOfNextPart(int last) {
        if (tokens.is(last + 1, "::")) {
            return types.end(last + 2);
        }
        if (tokens.is(last + 1, ".") || (tokens.is(last, ")") && tokens.isAny(last + 1, "over", "filter"))) {
            return tokens.skip(last + 2) - 1;
        }
        return endOfPreviousPart(last + 1) == last ? tokens.skip(last + 1) - 1 : -1;
    }

    /** Returns the first token of the operand that ends at {@code last}. */
    int start(int last) {
        Integer known = joined.get(last);
        if (known != null) {
            return known;
        }
        int first = startOfPart(last);
        if (first < 0) {
            throw tokens.error(last + 1, "the cast has no operand: a value must come before ::");
        }
        while (true) {
            int previous = endOfPreviousPart(first);
            int earlier = previous < 0 ? -1 : startOfPart(previous);
            if (earlier < 0) {
                return tokens.is(first - 1, ":") && tokens.isName(first) ? first - 1 : first;
            }
            first = earlier;
        }
    }

    private int startOfPart(int last) {
        if (last >= 0 && tokens.partner(last) >= 0 && tokens.partner(last) < last) {
            return tokens.partner(last);
        }
        boolean keyword = tokens.kind(last) == Kind.WORD
                && NEVER_OPERANDS.contains(tokens.lowerCase(last))
                && !tokens.is(last - 1, ".");
        return keyword || (tokens.kind(last) == Kind.SYMBOL && !tokens.is(last, "?")) ? -1 : last;
    }

    /** Returns the last token of what the part at {@code first} continues, or -1. */
    private int endOfPreviousPart(int first) {
        int previous = first - 1;
        if (tokens.is(previous, ".")
                || (tokens.isAny(previous, "over", "filter") && tokens.isAny(previous - 1, ")", "nulls"))) {
            return previous - 1;
        }
        if ((tokens.is(previous, "group") && tokens.is(previous - 1, "within"))
                || (tokens.is(first, "nulls") && tokens.isAny(previous, "ignore", "respect"))) {
            return tokens.is(previous, "group") ? previous - 2 : previous - 1;
        }
        // Spark's path into a variant, as in v:field.
        if (dialect.isSpark() && tokens.is(previous, ":")) {
            return isCallable(previous - 1) || tokens.isAny(previous - 1, ")", "]") ? previous - 1 : -1;
        }
        if (tokens.is(first, "(")) {
            return isCallable(previous) ? previous : -1;
        }
        if (tokens.is(first, "[")) {
            return isCallable(previous) || tokens.isAny(previous, ")", "]") ? previous : -1;
        }
        if (dialect.isSpark() && tokens.is(previous, "collate")) {
            return previous - 1;
        }
        if (tokens.is(previous - 1, "interval")
                && tokens.isName(first)
                && (isString(previous) || tokens.kind(previous) == Kind.NUMBER)) {
            return previous - 1;
        }
        boolean continued = isString(previous)
                || tokens.isAny(
                        previous,
                        "bytea",
                        "varbinary",
                        "date",
                        "time",
                        "timestamp",
                        "timestamp_ntz",
                        "timestamp_ltz",
                        "interval");
        return isString(first) && continued ? previous : -1;
    }

    private boolean isString(int index) {
        return tokens.kind(index) == Kind.STRING
                || tokens.kind(index) == Kind.OTHER_STRING
                || tokens.kind(index) == Kind.ESCAPE_STRING;
    }

    private boolean isCallable(int index) {
        return tokens.isName(index) && (tokens.is(index - 1, ".") || !KEYWORDS.contains(tokens.lowerCase(index)));
    }
}
