package io.bytea.internal.sql.expression;

import io.bytea.internal.function.CollectedRows;
import io.bytea.internal.function.JoinedValues;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.ParameterKind;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.List;
import java.util.Optional;

/** Translates the calls of bytea's aggregates, and {@code string_agg} and {@code array_agg} with {@code ORDER BY}. */
public record AggregateCalls(Tokens tokens, Edits edits, Dialect dialect, Literals literals) {
    public void translate(int name) {
        int close = tokens.partner(name + 1);
        if (dialect.isSet() && tokens.isAny(name, "string_agg", "array_agg")) {
            translateInDialect(name, close);
            return;
        }
        if (!tokens.isAny(name, "string_agg", JoinedValues.NAME)) {
            castLiterals(FunctionRegistry.aggregate(tokens.text(name)), name, close);
            return;
        }
        int order = findOrderBy(name + 2, close);
        if (order < close) {
            if (tokens.itemEnds(name + 2, order).size() != 2) {
                throw tokens.error(order, "string_agg takes a value and a separator before ORDER BY");
            }
            edits.replace(name, name, JoinedValues.NAME);
            translateKeys(order, close, "");
        } else if (tokens.is(name, "string_agg")) {

            if (!dialect.engineHas(Feature.STRICT_GRAMMAR)) {
                return;
            }
            // Flink's grammar refuses the word, so it cannot be a user's function.
            edits.replace(name, name, JoinedValues.NAME);
        }
        castLiterals(FunctionRegistry.aggregate(JoinedValues.NAME), name, order);
    }

    /** With no order and no DISTINCT, only strict mode takes the place of an engine's own aggregate. */
    private void translateInDialect(int name, int close) {
        boolean isArray = tokens.is(name, "array_agg");
        int order = findOrderBy(name + 2, close);
        boolean isDistinct = tokens.is(name + 2, "distinct");
        int count = tokens.itemEnds(name + 2, order).size();
        boolean isStrict = isArray && order == close ? tokens.translates(name, "array_agg") : tokens.isStrict(name);
        if (order == close && !isStrict && (isArray || !isDistinct || count != 2)) {
            if (!isArray) {
                translateUnordered(name, close);
            }
            return;
        }
        if (count != (isArray ? 1 : 2)) {
            throw tokens.error(
                    order,
                    (isArray ? "array_agg takes one value" : "string_agg takes a value and a separator")
                            + " before ORDER BY");
        }
        edits.replace(name, name, (isArray ? CollectedRows.Result.ARRAY : CollectedRows.Result.STRING).sqlName());
        if (tokens.isAny(name + 2, "distinct", "all")) {
            edits.replace(name + 2, name + 2, "");
        }
        // Without this argument the typed pass gives bytes to bytea_string_agg, whose state savepoints hold.
        String distinct = isDistinct || isStrict ? ", " + isDistinct : "";
        if (order < close) {
            translateKeys(order, close, distinct);
        } else {
            edits.replace(close, close, ", 0" + distinct + ")");
        }
    }

    private void translateUnordered(int name, int close) {
        checkWindow(close + 1);
        if (dialect.engineHas(Feature.STRICT_GRAMMAR)) {
            edits.replace(name, name, CollectedRows.Result.STRING.sqlName());
        }
    }

    /** Returns the end if there is none. */
    private int findOrderBy(int first, int end) {
        int at = first;
        while (at < end && !(tokens.is(at, "order") && tokens.is(at + 1, "by"))) {
            at = tokens.skip(at);
        }
        return Math.min(at, end);
    }

    /** An aggregate's argument reaches Flink's function as a column, so the cast is spelled out. */
    private void castLiterals(Optional<Aggregate> aggregate, int name, int end) {
        if (aggregate.isEmpty()) {
            return;
        }
        int first = name + (tokens.isAny(name + 2, "distinct", "all") ? 3 : 2);
        List<Integer> ends = tokens.itemEnds(first, end);
        for (int i = 0; i < ends.size(); i++) {
            int last = ends.get(i) - 1;
            if (aggregate.get().signature().parameter(i).kind() == ParameterKind.BYTES
                    && literals.readOperand(first, last, true).isPresent()) {
                edits.wrap(first, last, "bytea(", ")");
            }
            first = last + 2;
        }
    }

    private void translateKeys(int order, int close, String furtherArguments) {
        edits.replace(order, order + 1, ", bytea_concat(bytea_sort_key(");
        for (int end : tokens.itemEnds(order + 2, close)) {
            int placement = tokens.is(end - 2, "nulls") && tokens.isAny(end - 1, "first", "last") ? end - 2 : end;
            int modifiers = tokens.isAny(placement - 1, "asc", "desc") ? placement - 1 : placement;
            boolean descends = tokens.is(placement - 1, "desc");
            boolean unusual = placement < end && tokens.is(end - 1, descends ? "last" : "first");
            String direction = (descends ? "desc" : "asc") + (unusual ? "-nulls-" + tokens.lowerCase(end - 1) : "");
            edits.replace(
                    modifiers,
                    end,
                    ", '" + direction + (end == close ? "'))" + furtherArguments + ")" : "'), bytea_sort_key("));
        }
    }

    /** bytea_string_agg orders by value when it has no key, where PostgreSQL's would follow the window. */
    private void checkWindow(int after) {
        int over = tokens.is(after, "filter") ? tokens.skip(after + 1) : after;
        if (!dialect.engine().hasFunction("string_agg")
                && tokens.is(over, "over")
                && (!tokens.is(over + 1, "(")
                        || findOrderBy(over + 2, tokens.partner(over + 1)) < tokens.partner(over + 1))) {
            throw tokens.error(
                    over,
                    "string_agg cannot take its order from the window here; write string_agg(b, separator ORDER BY key) OVER");
        }
    }
}
