package io.bytea.internal.sql.expression;

import io.bytea.internal.function.JoinedValues;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Engine;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Tokens;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The forms that strict mode can translate or refuse by their tokens, with no need for types. */
public record StrictSyntax(Tokens tokens, Edits edits, Dialect dialect) {
    private static final Pattern WITH_EXPONENT = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)e[+-]?\\d{1,4}");
    private static final int MOST_DIGITS = 38;
    private static final String[] AFTER_THE_KEYS =
            "limit offset fetch for rows range groups union intersect except window distribute sort cluster ) ;"
                    .split(" ");

    /** Must come after the other edits, since it puts text around what they have written. */
    public void translate(int index) {
        if (tokens.is(index, "order")
                && tokens.is(index + 1, "by")
                && !tokens.isAny(
                        tokens.parent(index) - 1, "match_recognize", "string_agg", "array_agg", JoinedValues.NAME)) {
            placeNulls(index);
        } else if (tokens.kind(index) == Kind.NUMBER
                && WITH_EXPONENT.matcher(tokens.lowerCase(index)).matches()
                && tokens.isStrict(index)) {
            translateNumber(index);
        } else if (tokens.kind(index) == Kind.HEX_STRING
                && !(tokens.is(index + 1, "::")
                        && tokens.isAny(index + 2, "int", "int4", "integer", "bigint", "int8", "bit", "varbit"))) {
            tokens.refuseIfStrict(
                    index,
                    "X'...'",
                    "it is bytes to the engine, and a bit string to PostgreSQL, whose bytes are written '\\x...'");
        } else if (tokens.is(index, "similar") && tokens.is(index + 1, "to")) {
            tokens.refuseIfStrict(index, "SIMILAR TO", "the engine reads its pattern by other rules than those of ~");
        } else if (tokens.is(index, "timestamp")
                && tokens.isString(index + 1)
                && dialect.engine().engine() == Engine.SPARK
                && tokens.isStrict(index)) {
            edits.replace(index, index, dialect.engine().timestampType(false, ""));
        } else if (tokens.isAny(index, "sum", "avg") && tokens.is(index + 1, "(") && !tokens.is(index - 1, ".")) {
            markOperand(index);
        }
    }

    /** Both engines take NULL for the least value, and PostgreSQL for the greatest. */
    private void placeNulls(int order) {
        int first = order + 2;
        for (int at = tokens.skip(first); ; at = tokens.skip(Math.max(at, first))) {
            boolean followsOperand = tokens.kind(at - 1) != Kind.SYMBOL || tokens.isAny(at - 1, ")", "]", "?");
            boolean ends = at >= tokens.size()
                    || (followsOperand
                            && (tokens.isAny(at, AFTER_THE_KEYS) || (tokens.is(at, "|") && tokens.is(at + 1, ">"))));
            if (ends || tokens.is(at, ",")) {
                checkAliases(order, first, at);
                if (!tokens.is(at - 2, "nulls") && tokens.translates(order, "ORDER BY without NULLS FIRST or LAST")) {
                    edits.wrap(first, at - 1, "", tokens.is(at - 1, "desc") ? " NULLS FIRST" : " NULLS LAST");
                }
                first = at + 1;
            }
            if (ends) {
                return;
            }
        }
    }

    /** In a key that is more than a name, PostgreSQL takes a name for the table's column, and the engines for the select list's. */
    private void checkAliases(int order, int first, int end) {
        Clauses clauses = new Clauses(tokens);
        int select = clauses.selectOf(order);
        if (select < 0 || first + 1 == end || tokens.isAny(first + 1, "asc", "desc", "nulls")) {
            return;
        }
        Set<String> aliases = new HashSet<>();
        for (int itemEnd : tokens.itemEnds(select + 1, clauses.endOfList(select))) {
            boolean isAlias = tokens.isName(itemEnd - 1)
                    && (tokens.isName(itemEnd - 2) || tokens.is(itemEnd - 2, ")"))
                    && !tokens.isAny(itemEnd - 2, "select", "distinct")
                    && !tokens.isAny(itemEnd - 1, "end", "null");
            if (isAlias) {
                aliases.add(tokens.name(itemEnd - 1).toLowerCase(Locale.ROOT));
            }
        }
        for (int at = first;
                at < end;
                at = tokens.isAny(at - 1, "count", "sum", "avg", "min", "max") ? tokens.skip(at) : at + 1) {
            if (tokens.isName(at)
                    && !tokens.isAny(at - 1, ".", "::")
                    && !tokens.isAny(at + 1, ".", "(")
                    && aliases.contains(tokens.name(at).toLowerCase(Locale.ROOT))) {
                tokens.refuseIfStrict(
                        at,
                        "the name of a result's column inside an ORDER BY key",
                        "the engine takes the result's, and PostgreSQL the table's; write the table's name before it");
            }
        }
    }

    /** A number with an exponent is a float to the engines, and a decimal to PostgreSQL. */
    private void translateNumber(int index) {
        BigDecimal number = new BigDecimal(tokens.text(index));
        int scale = Math.max(number.scale(), 0);
        int digits = Math.max(number.precision() - number.scale(), 1) + scale;
        if (digits <= MOST_DIGITS) {
            edits.replace(
                    index, index, "CAST('" + number.toPlainString() + "' AS DECIMAL(" + digits + ", " + scale + "))");
        } else if (!(tokens.is(index + 1, "::") && tokens.isAny(index + 2, "float", "float8", "double"))) {
            tokens.refuseIfStrict(
                    index,
                    "a number of more than " + MOST_DIGITS + " digits",
                    "it is a float to the engine, as it is to PostgreSQL only with ::float8");
        }
    }

    /** The typed pass widens the operand, since the engine has settled an aggregate's type before that pass sees it. */
    private void markOperand(int name) {
        int first = name + (tokens.isAny(name + 2, "distinct", "all") ? 3 : 2);
        int last = tokens.partner(name + 1) - 1;
        // Flink's average of integers is an integer. The other differences are overflows and last digits.
        boolean isWorthWarning = tokens.is(name, "avg") && dialect.engine().engine() == Engine.FLINK;
        if (first <= last && (isWorthWarning ? tokens.translates(name, "avg") : tokens.isStrict(name))) {
            edits.wrap(first, last, " " + Dialect.quoteName(tokens.lowerCase(name) + "()") + "(", ")");
        }
    }
}
