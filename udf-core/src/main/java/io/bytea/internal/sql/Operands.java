package io.bytea.internal.sql;

import io.bytea.internal.sql.Lexer.Kind;
import java.util.Set;

/** Finds where the operand of a {@code ::} starts. */
final class Operands {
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

    private final Tokens tokens;
    private final Dialect dialect;

    Operands(Tokens tokens, Dialect dialect) {
        this.tokens = tokens;
        this.dialect = dialect;
    }

    /** Returns the first token of the operand that ends at {@code last}. */
    int start(int last) {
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
        boolean continued = isString(previous)
                || tokens.isAny(
                        previous, "bytea", "date", "time", "timestamp", "timestamp_ntz", "timestamp_ltz", "interval");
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
