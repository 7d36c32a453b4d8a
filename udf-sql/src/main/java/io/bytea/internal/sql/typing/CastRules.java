package io.bytea.internal.sql.typing;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Map;

/** The casts whose meaning depends on the operand's type. */
record CastRules<N>(ExpressionTree<N> tree, Dialect dialect, LiteralTyping<N> literals) {
    private static final Map<Kind, String> TO_INTEGERS =
            Map.of(Kind.SMALLINT, "bytea_to_smallint", Kind.INT, "bytea_to_int", Kind.BIGINT, "bytea_to_bigint");

    boolean needsTypes(N cast) {
        SqlType target = tree.target(cast);
        return tree.isMarked(cast)
                || TO_INTEGERS.containsKey(target.kind())
                || (readsLiterals(target)
                        && literals.mayChange(tree.operands(cast).get(0)));
    }

    /** Flink's own cast keeps a literal's characters, backslashes too, which is an answer to rely on. */
    private boolean readsLiterals(SqlType target) {
        return target.holdsBinary() && (dialect.isSet() || !dialect.engineHas(Feature.BINARY_LENGTHS));
    }

    N rewrite(N cast) {
        List<N> operands = tree.operands(cast);
        N operand = operands.get(0);
        SqlType target = tree.target(cast);
        String prefix = tree.name(cast).equals(ExpressionTree.TRY_CAST) ? "try_" : "";
        if (tree.isMarked(cast)) {
            return tree.type(operand).is(Kind.UNKNOWN) ? cast : rewriteMarked(cast, operand, prefix);
        }
        String toInteger = TO_INTEGERS.get(target.kind());
        if (toInteger != null && tree.type(operand).isBinary()) {
            return tree.call(cast, prefix + toInteger, operands);
        }
        if (!readsLiterals(target) || !literals.mayChange(operand)) {
            return cast;
        }
        boolean isLenient = !prefix.isEmpty() && target.isBinary();
        N typed = isLenient
                ? convert(operand, tree.type(operand), target, prefix)
                : literals.toType(operand, target, false);
        return literals.with(cast, operands, List.of(typed));
    }

    private N rewriteMarked(N cast, N operand, String prefix) {
        SqlType from = tree.type(operand);
        SqlType to = tree.target(cast);
        N converted = convert(operand, from, to, prefix);
        // The engine's cast has nothing left to do then, and Flink 1.20 cannot compile one to an array of bytes.
        if (to.isArrayOf(SqlType::isBinary)
                && (from.isText() || from.isArrayOf(SqlType::isText) || from.isArrayOf(SqlType::isBinary))) {
            return tree.name(converted).endsWith("bytea_array")
                    ? converted
                    : tree.call(cast, "bytea_array", List.of(converted));
        }
        return tree.withOperands(cast, List.of(converted));
    }

    /** Puts bytea's casts wherever text is to become bytes or bytes text, and leaves the rest to the engine's. */
    private N convert(N node, SqlType from, SqlType to, String prefix) {
        boolean fromText = from.isText();
        if (literals.builds(node, to)) {
            return literals.inParts(node, to, (part, index) -> convert(part, from.part(index), to.part(index), prefix));
        }
        if (fromText && to.isBinary()) {
            UntypedLiteral literal = tree.literal(node);
            if (literal != null && prefix.isEmpty()) {
                return literals.toType(node, to, true);
            }
            return tree.call(node, prefix + "bytea", List.of(literal == null ? node : tree.text(node, literal.text())));
        }
        if (from.isBinary() && to.isText()) {
            return tree.call(node, "bytea_text", List.of(node));
        }
        if (to.is(Kind.ARRAY) && to.part(0).isBinary() && (fromText || from.isArrayOf(SqlType::isText))) {
            return tree.call(node, prefix + "bytea_array", List.of(node));
        }
        if (to.isArrayOf(SqlType::isText) && from.isArrayOf(SqlType::isBinary)) {
            return tree.call(node, "bytea_texts", List.of(node));
        }
        if (from.convertsTextAndBinary(to)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "a cast between text and BYTEA cannot reach into a map, a row or a nested array that is not built in place. Cast the parts, and build it from them");
        }
        return node;
    }
}
