package io.bytea.internal.sql.ddl;

import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;

/** Writes a {@link DeclaredLength} into a column's comment, for Spark. */
record LengthComments(Tokens tokens, Edits edits, Dialect dialect, Literals literals) {
    /** Takes the first and last tokens of the column's type. */
    void declare(int first, int last, DeclaredLength length) {
        edits.replace(first, last, "BINARY");
        int at = tokens.find(last + 1, tokens.size(), ",", ")", ";", "comment");
        if (!tokens.is(at, "comment")) {
            edits.wrap(at - 1, at - 1, "", " COMMENT '" + length.addTo("") + "'");
        } else if (tokens.is(last, ")") || DeclaredLength.inComment(tokens.unquoted(at + 1)) == null) {
            addTo(at + 1, length);
        }
    }

    /** Takes the token of a comment's literal. */
    void addTo(int literal, DeclaredLength length) {
        if (literals.isLiteral(literal) && (dialect.isSet() || tokens.kind(literal) == Kind.ESCAPE_STRING)) {
            String text =
                    literals.readOperand(literal, literal, false).orElseThrow().text();
            edits.replace(literal, literal, dialect.engine().quote(length.addTo(DeclaredLength.removeFrom(text))));
        } else if (tokens.kind(literal) == Kind.STRING || tokens.kind(literal) == Kind.OTHER_STRING) {
            String written = tokens.text(literal);
            int open = tokens.kind(literal) == Kind.STRING ? 1 : 2;
            int close = written.length() - 1;
            String comment = length.addTo(DeclaredLength.removeFrom(written.substring(open, close)));
            edits.replace(literal, literal, written.substring(0, open) + comment + written.substring(close));
        }
    }
}
