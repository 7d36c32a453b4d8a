package io.bytea.internal.sql.ddl;

import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.stream.IntStream;

/** Takes out what a database's table declares and neither engine would enforce: its primary key and unique columns. */
record KeyConstraints(Tokens tokens, Edits edits) {
    /** Takes the parenthesis that opens a table's columns. */
    void remove(int open) {
        int close = tokens.partner(open);
        boolean keptAny = false;
        for (int first = open + 1, end = first; first < close; first = end + 1) {
            end = tokens.find(first, close, ",");
            int after = endOfKey(first);
            if (after == end && tokens.is(tokens.partner(lastParenthesis(end)), "(")) {
                // Its comma is the one before it, unless nothing is left there.
                drop(first, keptAny ? first - 1 : first, keptAny || end == close ? end - 1 : end);
            } else {
                keptAny = true;
                removeFromColumn(first + 2, end);
            }
        }
    }

    private int lastParenthesis(int end) {
        return tokens.isAny(end - 1, "enabled", "disabled") ? end - 2 : end - 1;
    }

    private void removeFromColumn(int from, int end) {
        for (int at = from; at < end; at = tokens.skip(at)) {
            int after = endOfKey(at);
            if (after > at) {
                drop(at, at, after - 1);
                at = after - 1;
            } else if (tokens.is(at, "null")
                    && !tokens.isAny(at - 1, "not", "default", "is")
                    && (at == from || at + 1 == end || tokens.isName(at + 1))
                    && !isInExpression(from - 1, at)) {
                edits.replace(at, at, "");
            }
        }
    }

    private boolean isInExpression(int from, int index) {
        return IntStream.range(from, index).anyMatch(at -> tokens.isAny(at, "as", "default"));
    }

    /** Returns the token after the key that starts here; or this one, if none does or it is in an engine's own words. */
    private int endOfKey(int first) {
        int at = tokens.is(first, "constraint") ? first + 2 : first;
        if (tokens.is(at, "primary") && tokens.is(at + 1, "key")) {
            at += 2;
        } else if (tokens.is(at, "unique")) {
            at++;
        } else {
            return first;
        }
        at = tokens.is(at, "(") ? tokens.skip(at) : at;
        boolean isEngines = tokens.isAny(at, "rely", "norely", "enforced")
                || (tokens.is(at, "not") && tokens.is(at + 1, "enforced"));
        return isEngines ? first : tokens.isAny(at, "enabled", "disabled") ? at + 1 : at;
    }

    private void drop(int key, int first, int last) {
        boolean isPrimary = tokens.is(tokens.is(key, "constraint") ? key + 2 : key, "primary");
        edits.replace(first, last, "");
        edits.warn((isPrimary ? "PRIMARY KEY" : "UNIQUE") + " (" + tokens.place(key)
                + ") has no effect: the engine does not check that the values differ");
    }
}
