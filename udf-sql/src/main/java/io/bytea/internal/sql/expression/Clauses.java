package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.lexer.Tokens;

/** Finds the clauses of a query by their first words. */
record Clauses(Tokens tokens) {
    private static final String[] AFTER_FROM =
            "where group having window order limit offset fetch union intersect except ) ;".split(" ");

    /** Returns the word that starts the clause in which this token is, or -1 if it is in no query. */
    int around(int index) {
        if (index < 0) {
            return -1;
        }
        int clause = -1;
        for (int at = tokens.parent(index) + 1; at < index; at = tokens.skip(at)) {
            clause = tokens.is(at, "select") || (clause >= 0 && (isFrom(at) || followsFrom(at))) ? at : clause;
        }
        return clause >= 0 ? clause : around(tokens.parent(index));
    }

    /** Returns the token after a select list. */
    int endOfList(int select) {
        int at = select + 1;
        while (at < tokens.size() && !isFrom(at) && !followsFrom(at)) {
            at = tokens.skip(at);
        }
        return at;
    }

    /** Returns the token after FROM and its tables, or after the select list if there is no FROM. */
    int endOfFrom(int select) {
        int at = endOfList(select);
        while (at < tokens.size() && !followsFrom(at)) {
            at = tokens.skip(at);
        }
        return at;
    }

    /** Returns the SELECT whose rows this ORDER BY sorts, or -1 if it is a window's. */
    int selectOf(int order) {
        int select = -1;
        for (int at = tokens.parent(order) + 1; at < order; at = tokens.skip(at)) {
            select = tokens.is(at, "select") ? at : select;
        }
        return select;
    }

    private boolean isFrom(int index) {
        return tokens.is(index, "from") && !tokens.is(index - 1, "distinct");
    }

    boolean followsFrom(int index) {
        return tokens.isAny(index, AFTER_FROM) && !tokens.isAny(index - 1, ".", "within", "as");
    }
}
