package io.bytea.internal.sql.expression;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.stream.IntStream;

/** Translates {@code unnest} and {@code generate_series}, in FROM and in a select list. */
public record TableFunctions(Tokens tokens, Edits edits, Dialect dialect) {

    private static final String[] AFTER_A_TABLE = "join inner left right full cross natural on using".split(" ");

    /** Must come after the edits inside the call. */
    public void translate(int name) {
        int close = tokens.partner(name + 1);
        boolean isSeries = tokens.is(name, "generate_series");
        if (!(isSeries || tokens.is(name, "unnest"))
                || !tokens.is(name + 1, "(")
                || close < 0
                || tokens.is(name - 1, ".")
                || (!isSeries && tokens.itemEnds(name + 2, close).size() > 1)
                || edits.replaced().contains(name)) {
            return;
        }
        int clause = clauses().around(name);
        if (tokens.is(clause, "from")
                && tokens.isAny(name - 1, "from", "join", "lateral", ",")
                && tokens.parent(name) == tokens.parent(clause)) {
            translateTable(name, close);
        } else if (tokens.is(clause, "select")) {
            moveToFrom(name, close, clause);
        }
    }

    private Clauses clauses() {
        return new Clauses(tokens);
    }

    /** Returns the start of the call that gives the rows. As many parentheses close it as there are in the start. */
    private String start(int name, String function) {
        return function + (tokens.is(name, "unnest") ? "(" : "(generate_series(");
    }

    private void translateTable(int name, int close) {
        boolean isSeries = tokens.is(name, "generate_series");
        boolean isNumbered = tokens.is(close + 1, "with") && tokens.is(close + 2, "ordinality");
        int last = isNumbered ? close + 2 : close;
        boolean hasUnnest = dialect.engineHas(Feature.UNNEST);
        if (tokens.is(name - 1, "lateral")) {
            edits.replace(name - 1, name - 1, "");
        }
        String lateral = !hasUnnest && !tokens.is(name - 1, "from") && namesColumn(name + 2, close) ? "LATERAL " : "";
        edits.replace(
                name,
                name + 1,
                lateral
                        + start(
                                name,
                                hasUnnest
                                        ? "UNNEST"
                                        : isNumbered ? "(SELECT col, pos + 1 FROM posexplode" : "explode"));
        edits.replace(close, last, (isSeries ? "))" : ")") + (!isNumbered ? "" : hasUnnest ? " WITH ORDINALITY" : ")"));
        // Flink names a single column after the alias too, and gives an array of rows a column for each field.
        if (!hasUnnest || isSeries || isNumbered) {
            nameColumns(name, last, isNumbered ? ", `ordinality`" : "");
        }
    }

    private boolean namesColumn(int from, int to) {
        return IntStream.range(from, to)
                .anyMatch(at -> tokens.isName(at)
                        && !tokens.is(at + 1, "(")
                        && !tokens.isAny(at - 1, "::", "as")
                        && !tokens.isAny(at, "array", "as", "null"));
    }

    /** The column has the name of the alias, or else of the function. */
    private void nameColumns(int name, int last, String ordinality) {
        int alias = last + (tokens.is(last + 1, "as") ? 2 : 1);
        if (!tokens.isName(alias) || clauses().followsFrom(alias) || tokens.isAny(alias, AFTER_A_TABLE)) {
            String own = Dialect.quoteName(tokens.lowerCase(name));
            edits.wrap(last, last, "", " AS " + own + "(" + own + ordinality + ")");
        } else if (!tokens.is(alias + 1, "(")) {
            edits.wrap(alias, alias, "", "(" + Dialect.quoteName(tokens.name(alias)) + ordinality + ")");
        } else if (tokens.is(alias + 3, ")")) {
            edits.wrap(alias + 2, alias + 2, "", ordinality);
        }
    }

    /** A call in the select list gives the rows of a lateral join, unless the list has more that depends on the rows. */
    private void moveToFrom(int name, int close, int select) {
        int from = clauses().endOfList(select);
        for (int at = select; at < from; at++) {
            boolean isStar = tokens.is(at, "*") && tokens.isAny(at - 1, "select", "distinct", ",");
            boolean givesRows = at != name && tokens.isAny(at, "unnest", "generate_series") && tokens.is(at + 1, "(");
            if ((isStar || givesRows || tokens.is(at, "over")) && clauses().around(at) == select) {
                throw beside(name, tokens.lowerCase(at));
            }
        }
        int end = clauses().endOfFrom(select);
        boolean hasUnnest = dialect.engineHas(Feature.UNNEST);
        String column = Dialect.quoteName(tokens.lowerCase(name));
        String rows = start(name, hasUnnest ? "UNNEST" : "explode")
                + edits.cut(name + 2, close - 1)
                + (tokens.is(name, "unnest") ? ")" : "))");
        edits.replace(name, close, "bytea_rows." + column);
        edits.wrap(
                end - 1,
                end - 1,
                "",
                (from == end ? " FROM " : hasUnnest ? ", " : ", LATERAL ") + rows + " AS bytea_rows(" + column + ")");
    }

    private ByteaException beside(int name, String other) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(tokens.lowerCase(name) + " in a select list (" + tokens.place(name)
                + ") is not supported beside " + other + "; move it to FROM");
    }
}
