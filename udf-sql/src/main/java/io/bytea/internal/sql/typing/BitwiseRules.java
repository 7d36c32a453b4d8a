package io.bytea.internal.sql.typing;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Chooses the function for a bitwise operator that the lexical pass has turned into a call. */
record BitwiseRules<N>(ExpressionTree<N> tree, Dialect dialect) {
    private static final Map<String, String> OPERATIONS =
            Map.of("&", "and", "|", "or", "^", "xor", "~", "not", "<<", "shift_left", ">>", "shift_right");

    boolean applies(String name) {
        return OPERATIONS.containsKey(name)
                && (dialect.engine().bitwiseOperator(name) == null || (isShift(name) && dialect.isSet()));
    }

    private static boolean isShift(String name) {
        return name.length() == 2;
    }

    N rewrite(N node) {
        String name = tree.name(node);
        List<N> operands = new ArrayList<>(tree.operands(node));
        List<SqlType> types = operands.stream()
                .limit(isShift(name) ? 1 : 2)
                .map(tree::type)
                .filter(type -> !type.is(Kind.NULL))
                .toList();
        // As in PostgreSQL, the result has the type of the wider operand, or of the shifted one.
        SqlType result = types.stream().max(Comparator.comparing(SqlType::kind)).orElse(SqlType.INT);
        boolean onIntegers = types.stream().allMatch(SqlType::isInteger);
        if (!isShift(name)) {
            return onIntegers && !types.isEmpty()
                    ? tree.cast(node, tree.call(node, "bytea_int_" + OPERATIONS.get(name), operands), result)
                    : tree.call(node, "bytea_" + OPERATIONS.get(name), operands);
        }
        if (onIntegers) {
            operands.add(tree.text(node, Choices.nameOf(result.kind())));
            return tree.cast(node, tree.call(node, "bytea_" + OPERATIONS.get(name), operands), result);
        }
        if (result.is(Kind.UNKNOWN) || (!result.isBinary() && dialect.engine().hasFunction(name))) {
            return node;
        }
        throw SqlState.DATATYPE_MISMATCH.error("the operator " + name
                + " shifts integers only; cast its left operand first, as in b::int " + name + " 8");
    }
}
