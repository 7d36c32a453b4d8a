package io.bytea.internal.sql.typing;

import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An engine's expressions, as the typed pass reads and builds them.
 *
 * @param <N> the engine's node
 */
public interface ExpressionTree<N> {
    /** Any comparison, BETWEEN or IN: all of the operands are compared. */
    String COMPARISON = "=";
    /** The operands are each condition and its result in turn, and perhaps the result of ELSE. */
    String CASE = "case";
    /** {@code a || b}. */
    String CONCATENATION = "||";
    /** A subscript, as in {@code m[key]}. */
    String ITEM = "[]";

    /** A key of ORDER BY.  Only Spark's tree has these. */
    String SORT_KEY = "sortorder";

    String ARRAY = "array";
    String MAP = "map";
    String ROW = "row";
    /** A cast that the user wrote, of its one operand. */
    String CAST = "cast";

    String TRY_CAST = "try_cast";

    /**
     * Returns one of the constants above, a function's name in lower case, or an empty string. A function with a
     * syntax of its own has PostgreSQL's name and order: {@code TRIM(LEADING s FROM b)} is {@code ltrim(b, s)}.
     */
    String name(N node);

    /** Returns a comparison's operator in lower case, such as {@code <=} or {@code not in}. */
    String operator(N comparison);

    /** Returns where the user wrote the node, or null if it is left to the engine or is part of no statement. */
    StrictCheck.@Nullable Site site(N node);

    /** Returns the operands without the casts that the engine added. */
    List<N> operands(N node);

    N withOperands(N node, List<N> operands);

    SqlType type(N node);

    /** Returns the type that a cast names. */
    SqlType target(N cast);

    /** Whether the lexical pass put {@link TypedPass#NESTED_CAST} around the cast's operand, which leaves it out. */
    boolean isMarked(N cast);

    @Nullable
    UntypedLiteral literal(N node);

    /** Whether the node calls a function of the user's own, which only shares the name of a built-in one. */
    boolean isUsersOwn(N node);

    /** Calls one of bytea's functions, or one that both engines have, in the place of a node. It also takes {@link #ARRAY}, {@link #ITEM}, a comparison's operator, AND, OR and NOT. */
    N call(N place, String function, List<N> arguments);

    N text(N place, String value);

    /** Returns an integer, or an untyped NULL. */
    N number(N place, @Nullable Integer value);

    /** Casts a value to a scalar type or an array of one, in the place of a node. */
    N cast(N place, N value, SqlType type);
}
