package io.bytea.internal.sql;

import java.util.ArrayDeque;
import java.util.Deque;

/** Finds {@code BYTEA} where a type stands, and nowhere else, and writes the engine's binary type there. */
final class TypeNames {
    private final Tokens tokens;
    private final Edits edits;
    private final String binary;

    TypeNames(Tokens tokens, Edits edits, Dialect dialect) {
        this.tokens = tokens;
        this.edits = edits;
        binary = dialect.isSpark() ? "BINARY" : "BYTES";
    }

    /** Translates the type that starts here, nested ones too, and returns the index of its last token. */
    int translateType(int first) {
        // For each open bracket: whether its elements start with a field name.
        Deque<Boolean> open = new ArrayDeque<>();
        int at = first;
        do {
            boolean fieldName = Boolean.TRUE.equals(open.peek()) && tokens.isAny(at - 1, "<", "(", ",");
            if (tokens.is(at, "bytea") && !fieldName) {
                edits.replace(at, at, binary);
            } else if (!fieldName && tokens.is(at + 1, "(") && !tokens.is(at, "row")) {
                at = tokens.skip(at + 1) - 1;
            } else if (!fieldName
                    && (tokens.is(at + 1, "(")
                            || (tokens.is(at + 1, "<")
                                    && tokens.isAny(at, "array", "map", "struct", "row", "multiset")))) {
                open.push(tokens.isAny(at++, "struct", "row"));
            } else if (tokens.isAny(at, ">", ")")) {
                open.poll();
            }
            at++;
        } while (!open.isEmpty() && at < tokens.size());
        return at - 1;
    }

    /** Translates the types of the columns, parameters and variables that a statement from this token declares. */
    void translateDeclarations(int first) {
        if (tokens.is(first, "declare")) {
            int name = tokens.is(first + 1, "or") ? first + 3 : first + 1;
            translateColumn(tokens.isAny(name, "variable", "var") && tokens.isName(name + 2) ? name + 1 : name);
            return;
        }
        boolean alter = tokens.is(first, "alter");
        for (int at = first + 1;
                at < tokens.size()
                        && !tokens.isAny(
                                at, ";", "as", "select", "return", "rename", "drop", "create", "alter", "replace",
                                "declare");
                at = tokens.skip(at)) {
            if (tokens.is(at, "(") && !tokens.isAny(at - 1, "check", "options", "with")) {
                translateColumns(at + 1, tokens.partner(at));
            } else if ((tokens.is(at, "returns") && !tokens.is(at + 1, "table")) || (alter && tokens.is(at, "type"))) {
                at = tokens.isName(at + 1) ? translateType(at + 1) : at;
            } else if (alter
                    && tokens.isAny(at, "add", "modify")
                    && !tokens.is(at + 1, "(")
                    && !tokens.is(at + 2, "(")) {
                at = translateColumns(tokens.isAny(at + 1, "column", "columns") ? at + 2 : at + 1, tokens.size());
            }
        }
    }

    private int translateColumns(int from, int to) {
        int at = from;
        while (at < to && !tokens.is(at, ";")) {
            at = at == from || tokens.is(at - 1, ",") ? translateColumn(at) + 1 : tokens.skip(at);
        }
        return Math.max(from, at - 1);
    }

    private int translateColumn(int first) {
        int name = first;
        while (tokens.is(name + 1, ".")) {
            name += 2;
        }
        boolean declares = tokens.isName(name)
                && tokens.isName(name + 1)
                && !tokens.isAny(first, "constraint", "like", "select", "with", "from", "table", "not")
                && !tokens.isAny(name + 1, "as", "for", "key");
        return declares ? translateType(name + 1) : tokens.skip(first) - 1;
    }
}
