package io.bytea.internal.sql;

import io.bytea.internal.sql.Lexer.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Mends {@code x'...'} literals for Flink. Its planner gathers the constants that one value is tested against into a set,
 * which compares arrays by identity and so matches nothing. A call of {@code bytea} keeps a constant out of that set.
 * A lone comparison is left alone, because it is right and can be pushed down.
 */
final class BinaryConstants {
    private final Tokens tokens;
    private final List<Integer> equalities = new ArrayList<>();
    private final List<Integer> inequalities = new ArrayList<>();
    private final List<Integer> listed = new ArrayList<>();

    private BinaryConstants(Tokens tokens) {
        this.tokens = tokens;
    }

    static void mend(Tokens tokens, Edits edits) {
        BinaryConstants constants = new BinaryConstants(tokens);
        boolean gathers = false;
        for (int i = 0; i < tokens.size(); i++) {
            // A view's conditions meet those of the queries that use it.
            gathers |= tokens.isAny(i, "or", "case", "not", "is", "in", "view");
            if (tokens.kind(i) == Kind.HEX_STRING && tokens.kind(i + 1) != Kind.STRING) {
                constants.classify(i);
            }
        }
        List<Integer> faulty = new ArrayList<>(constants.listed);
        if (gathers) {
            faulty.addAll(constants.equalities);
        }
        if (gathers || constants.inequalities.size() > 1) {
            faulty.addAll(constants.inequalities);
        }
        faulty.forEach(index -> edits.wrap(index, index, "bytea(", ")"));
    }

    private void classify(int literal) {
        int first = literal;
        int last = literal;
        while (tokens.is(first - 1, "(")
                && !tokens.is(first - 2, "in")
                && (tokens.is(last + 1, ")") || tokens.is(first - 2, "cast"))) {
            last = tokens.partner(first - 1);
            first -= tokens.is(first - 2, "cast") ? 2 : 1;
        }
        int list = tokens.parent(first);
        boolean inList = tokens.is(list - 1, "in") || tokens.is(tokens.parent(list) - 1, "in");
        if ((inList && tokens.isAny(first - 1, "(", ","))
                || (tokens.isAny(first - 1, "when", ",") && tokens.is(list, "case"))) {
            listed.add(literal);
        } else if (tokens.is(first - 1, "=")
                ? !tokens.isAny(first - 2, "<", ">", "!")
                : tokens.is(last + 1, "=") || tokens.is(first - 1, "from")) {
            equalities.add(literal);
        } else if (isNotEqual(first - 2) || isNotEqual(last + 1)) {
            inequalities.add(literal);
        }
    }

    private boolean isNotEqual(int at) {
        return (tokens.is(at, "<") && tokens.is(at + 1, ">")) || (tokens.is(at, "!") && tokens.is(at + 1, "="));
    }
}
