package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.expression.Expression.Operation;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.Set;

/** Translates a comparison with {@code ANY}, {@code SOME} or {@code ALL}, over an array or a subquery, and {@code IN} of a subquery. */
record Quantifiers(Tokens tokens, Edits edits, Dialect dialect) {
    private static final Set<String> COMPARISONS = Set.of("=", "<>", "!=", "<", "<=", ">", ">=");
    private static final String IN = "= any";
    private static final String NOT_IN = "<> all";

    /** But for IN, only the least value, the greatest and a NULL can decide a comparison. */
    private static final String DECIDING_VALUES =
            "((SELECT slice(array(min(c), max(c), NULL), 1, CASE WHEN count(*) = 0 THEN 0 WHEN count(c) = count(*) THEN 2 ELSE 3 END) FROM ";

    private static final String DISTINCT_VALUES = "array_cat((SELECT bytea_array_agg(c, 0, true) FROM ";

    boolean isQuantified(Operation operation) {
        if (!dialect.isSet() || !COMPARISONS.contains(operation.operator())) {
            return false;
        }
        int word = operation.right().get(0).first();
        return tokens.isAny(word, "any", "some", "all")
                && tokens.is(word + 1, "(")
                && tokens.partner(word + 1) == operation.last();
    }

    boolean becomesCall(Operation operation) {
        if (!isQuantified(operation)) {
            return operation.operator().equals("in")
                    && losesNull(operation)
                    && tokens.translates(operation.token(), "IN of a subquery, as a value");
        }
        if (!hasSubquery(operation) || meansIn(operation)) {
            return !hasSubquery(operation) || losesNull(operation);
        }
        // Flink's own <> ANY and = ALL give wrong answers.
        return !isNative() || Set.of("<> any", "= all").contains(nameOf(operation));
    }

    private boolean isNative() {
        return dialect.engineHas(Feature.QUANTIFIED_SUBQUERIES);
    }

    /** Spark's IN of a subquery gives false for NULL, which only a filter cannot tell apart. */
    private boolean losesNull(Operation operation) {
        if (isNative() || !hasSubquery(operation)) {
            return false;
        }
        int next = operation.last() + 1;
        while (tokens.is(next, ")") && !tokens.is(tokens.partner(next) + 1, "select")) {
            next++;
        }
        boolean filters = tokens.is(next, "then")
                || !tokens.isAny(new Clauses(tokens).around(operation.first()), "select", "group", "order");
        return !filters || tokens.isAny(next, "is", "::", "=");
    }

    /** The call is named as in {@code `= any`}, and takes the value and an array. */
    void rewriteAsCall(Operation operation) {
        int word = tokens.partner(operation.last()) - 1;
        String start =
                !hasSubquery(operation) ? "" : isNative() || meansIn(operation) ? DISTINCT_VALUES : DECIDING_VALUES;
        edits.replace(operation.token(), word, ", " + start);
        String end = start.isEmpty() ? ")" : start.equals(DISTINCT_VALUES) ? " AS q(c)), '{}'))" : " AS q(c))))";
        edits.wrap(operation.first(), operation.last(), " " + Dialect.quoteName(nameOf(operation)) + "(", end);
    }

    void rewriteAsIn(Operation operation) {
        if (isQuantified(operation) && meansIn(operation)) {
            edits.replace(
                    operation.token(),
                    tokens.partner(operation.last()) - 1,
                    nameOf(operation).equals(IN) ? " IN " : " NOT IN ");
            // IN binds more tightly than the comparison did.
            if (operation.left() instanceof Operation left) {
                edits.wrap(left.first(), left.last(), "(", ")");
            }
        }
    }

    private String nameOf(Operation operation) {
        if (operation.operator().equals("in")) {
            return tokens.is(operation.token(), "not") ? NOT_IN : IN;
        }
        return operation.operator().replace("!=", "<>")
                + (tokens.is(tokens.partner(operation.last()) - 1, "all") ? " all" : " any");
    }

    private boolean meansIn(Operation operation) {
        return nameOf(operation).equals(IN) || nameOf(operation).equals(NOT_IN);
    }

    private boolean hasSubquery(Operation operation) {
        int open = tokens.partner(operation.last());
        return open >= 0
                && tokens.isAny(open + tokens.parenthesesAround(open, operation.last()), "select", "with", "values");
    }
}
