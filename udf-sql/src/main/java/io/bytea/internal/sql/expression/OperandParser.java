package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds where an operand ends, reading forwards: a name or a literal, with its arguments, fields, subscripts and window. */
record OperandParser(Tokens tokens, Dialect dialect, TypeNames types) {
    private static final Set<String> RESERVED =
            Set.of("all and as by distinct else from having not on or select then when where".split(" "));

    /** Words that an expression may follow, and that may also name a column. */
    private static final Set<String> CLAUSE_WORDS =
            Set.of(("between both default elseif escape first for in leading limit next of offset placing qualify "
                            + "return set to trailing until using value values while zone")
                    .split(" "));

    private static final Pattern INTERVAL_UNIT =
            Pattern.compile("(?i)(year|quarter|month|week|day|hour|minute|(milli|micro|nano)?second)s?");

    /** Whether this token starts a clause. No operand can directly follow another. */
    boolean isKeyword(int index, boolean afterOperand) {
        if (tokens.kind(index) != Kind.WORD) {
            return false;
        }
        String word = tokens.lowerCase(index);
        boolean startsClause = afterOperand
                || (tokens.isAny(index + 1, "(", "~") && !word.equals("first"))
                || (index == 0 && word.equals("values"));
        return RESERVED.contains(word)
                || (startsClause && CLAUSE_WORDS.contains(word) && !tokens.isAny(index + 1, "::", "."));
    }

    /** Returns the last token of the start of an operand, or -1 if none starts here. */
    int endOfStart(int first) {
        if (tokens.partner(first) > first) {
            return tokens.partner(first);
        } else if (tokens.kind(first) == Kind.SYMBOL) {
            return tokens.is(first, ":") && tokens.isName(first + 1)
                    ? first + 1
                    : tokens.isAny(first, "?", "*") ? first : -1;
        } else if (isKeyword(first, false) && !isQuantifier(first)) {
            return -1;
        } else if (tokens.is(first, "interval")) {
            return endOfInterval(first);
        } else if (isNestedType(first)) {
            return types.end(first);
        }
        int last = first;
        boolean takesStrings = tokens.isString(first)
                || tokens.isAny(
                        first, "bytea", "varbinary", "date", "time", "timestamp", "timestamp_ntz", "timestamp_ltz");
        while (takesStrings && tokens.isString(last + 1)) {
            last++;
        }
        return last;
    }

    private boolean isQuantifier(int word) {
        return tokens.is(word, "all") && tokens.is(word + 1, "(") && tokens.isAny(word - 1, "=", "<", ">");
    }

    /** The angle brackets of {@code ARRAY<ARRAY<INT>>} are no operators. A type follows a name, AS or a colon. */
    private boolean isNestedType(int first) {
        boolean mayBeType = tokens.isAny(first - 1, "as", ":")
                || (tokens.isName(first - 1) && !RESERVED.contains(tokens.lowerCase(first - 1)));
        return tokens.is(first + 1, "<") && mayBeType && tokens.isAny(types.end(first), ">", "]");
    }

    private int endOfInterval(int word) {
        int last = word;
        while (true) {
            int value = last + (tokens.isAny(last + 1, "+", "-") ? 2 : 1);
            if ((tokens.isString(value) || tokens.kind(value) == Kind.NUMBER) && isUnit(value + 1)) {
                last = endOfUnit(value + 1);
                last = tokens.is(last + 1, "to") && isUnit(last + 2) ? endOfUnit(last + 2) : last;
            } else {
                return last == word && tokens.isString(word + 1) ? word + 1 : last;
            }
        }
    }

    private boolean isUnit(int index) {
        return INTERVAL_UNIT.matcher(tokens.text(index)).matches();
    }

    private int endOfUnit(int unit) {
        return tokens.is(unit + 1, "(") ? tokens.skip(unit + 1) - 1 : unit;
    }

    /** Returns the last token of the operand that goes on after this one. */
    int endOfSuffixes(int last) {
        int next = endOfSuffix(last);
        return next > last ? endOfSuffixes(next) : last;
    }

    /** Returns the last token of what continues an operand after this token, or -1 if nothing does. */
    int endOfSuffix(int last) {
        int next = last + 1;
        boolean afterName = tokens.isName(last) && tokens.partner(last) < 0;
        boolean selectable = afterName || tokens.isAny(last, ")", "]");
        if ((tokens.is(next, "(") && afterName) || (tokens.is(next, "[") && selectable)) {
            return tokens.partner(next);
        }
        boolean isPath = tokens.is(next, ":") && selectable && dialect.engineHas(Feature.VARIANT_PATHS);
        boolean afterCall = tokens.isAny(last, ")", "nulls");
        if (isPath || tokens.isAny(next, ".", "collate") || (afterCall && tokens.isAny(next, "over", "filter"))) {
            return tokens.isName(next + 1) || tokens.isAny(next + 1, "(", "[", "*") ? tokens.skip(next + 1) - 1 : -1;
        }
        if (afterCall && tokens.is(next, "within") && tokens.is(next + 1, "group")) {
            return tokens.partner(next + 2);
        }
        return afterCall && tokens.isAny(next, "ignore", "respect") && tokens.is(next + 1, "nulls") ? next + 1 : -1;
    }
}
