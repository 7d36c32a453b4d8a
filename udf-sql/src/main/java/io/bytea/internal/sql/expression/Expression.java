package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.dialect.OperatorTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of a parsed expression, from its first token to its last. What is in brackets is parsed on its own. */
sealed interface Expression {
    int first();

    int last();

    /** A name, a literal, a call, or anything in brackets. */
    record Operand(int first, int last) implements Expression {}

    /** {@code BYTEA '...'}. */
    record BinaryLiteral(int first, int last) implements Expression {}

    /**
     * {@code x::type}. The operand ends two tokens before the type.
     *
     * @param ofPredicate whether the operand ends in IS NULL or an IN list, after which Spark takes no cast
     */
    record ColonCast(int first, int last, int type, boolean ofPredicate) implements Expression {}

    /**
     * An operator and its operands.
     *
     * @param operator as {@link OperatorTable} spells it
     * @param token the operator's first token
     * @param left null for a prefix operator
     * @param right two for BETWEEN, and for LIKE with ESCAPE
     * @param table the table that grouped it, or null if it stands beside an unknown operator
     */
    record Operation(
            int first,
            int last,
            String operator,
            int token,
            @Nullable Expression left,
            List<Expression> right,
            @Nullable OperatorTable table)
            implements Expression {}
}
