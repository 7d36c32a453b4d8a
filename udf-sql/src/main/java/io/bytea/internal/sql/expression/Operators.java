package io.bytea.internal.sql.expression;

import io.bytea.internal.codec.Text;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import java.util.Map;

/**
 * Translates the operators that an engine's grammar lacks. The bitwise ones get PostgreSQL's precedence: that of
 * {@code ||}, below arithmetic, and from the left.
 */
public final class Operators {
    private static final Map<String, String> BITWISE = Map.of("&", "bytea_and", "|", "bytea_or", "#", "bytea_xor");

    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;
    private final Literals literals;
    private final Operands operands;

    public Operators(Tokens tokens, Edits edits, Dialect dialect, Literals literals, Operands operands) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
        this.literals = literals;
        this.operands = operands;
    }

    /** The casts must have been translated, since they bind more tightly. */
    public void translate() {
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, "pattern")
                    && tokens.is(i + 1, "(")
                    && tokens.is(tokens.parent(i) - 1, "match_recognize")) {
                i = tokens.skip(i + 1) - 1;
            } else if (tokens.is(i, "~") && !operands.isEnd(i - 1)) {
                translateNot(i);
            } else if (tokens.isAny(i, "&", "|", "#") && operands.isEnd(i - 1)) {
                translateBitwise(i);
            } else if (dialect.isSpark() && tokens.is(i, "escape") && operands.isEnd(i - 1)) {
                translateEscape(i);
            }
        }
    }

    private void translateNot(int operator) {
        int last = operands.endOfArithmetic(operator + 1);
        if (last < 0) {
            return;
        }
        if (!dialect.isSpark()) {
            literals.readOperand(operator + 1, last, true).ifPresent(UntypedLiteral::check);
            edits.replace(operator, operator, "");
            edits.wrap(operator, last, "bytea_not(", ")");
        } else if (dialect.isSet()) {
            edits.wrap(operator + 1, last, "(", ")");
        }
    }

    /** Flink has these for no type. On Spark they may be on integers, so the typed pass has the last word. */
    private void translateBitwise(int operator) {
        int last = operands.endOfArithmetic(operator + 1);
        if (last < 0) {
            return;
        }
        int first = operands.startOfChain(operator - 1);
        operands.join(first, last);
        if (!dialect.isSpark()) {
            literals.readOperand(first, operator - 1, true).ifPresent(UntypedLiteral::check);
            literals.readOperand(operator + 1, last, true).ifPresent(UntypedLiteral::check);
            edits.replace(operator, operator, ",");
            edits.wrap(first, last, BITWISE.get(tokens.text(operator)) + "(", ")");
            return;
        }
        if (tokens.is(operator, "#")) {
            edits.replace(operator, operator, "^");
        }
        if (dialect.isSet()) {
            edits.wrap(first, last, "(", ")");
        }
    }

    /** After ESCAPE, Spark takes only a literal of one character. Anything else is meant for bytes. */
    private void translateEscape(int word) {
        int first = operands.startOfChain(word - 1);
        int last = operands.endOfArithmetic(word + 1);
        if (!tokens.is(first - 1, "like") || last < 0 || (last == word + 1 && sparkTakesAsEscape(last))) {
            return;
        }
        literals.readOperand(first, word - 1, true).ifPresent(UntypedLiteral::check);
        literals.readOperand(word + 1, last, true).ifPresent(UntypedLiteral::check);
        edits.replace(word, word, ",");
        edits.wrap(first, last, "bytea_like_escape(", ")");
    }

    private boolean sparkTakesAsEscape(int index) {
        if (!literals.isLiteral(index)) {
            return tokens.kind(index) == Kind.OTHER_STRING || tokens.is(index, "?") || tokens.is(index, ":");
        }
        String text = Text.of(literals.read(index, index)).toString();
        return dialect.isSet() ? text.length() == 1 : !text.isEmpty() && !text.startsWith("\\x");
    }
}
