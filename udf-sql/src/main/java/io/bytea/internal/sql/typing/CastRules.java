package io.bytea.internal.sql.typing;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Shape;
import io.bytea.internal.sql.dialect.Shape.Kind;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The casts whose meaning depends on the operand's type. */
final class CastRules<N> {
    private static final Map<Kind, String> TO_INTEGERS =
            Map.of(Kind.SMALLINT, "bytea_to_smallint", Kind.INT, "bytea_to_int", Kind.BIGINT, "bytea_to_bigint");

    private final ExpressionTree<N> tree;
    private final Dialect dialect;
    private final LiteralTyping<N> literals;

    CastRules(ExpressionTree<N> tree, Dialect dialect, LiteralTyping<N> literals) {
        this.tree = tree;
        this.dialect = dialect;
        this.literals = literals;
    }

    boolean needsTypes(N cast) {
        Shape target = tree.target(cast);
        return tree.isMarked(cast)
                || TO_INTEGERS.containsKey(target.kind())
                || (readsLiterals(target)
                        && literals.mayChange(tree.operands(cast).get(0)));
    }

    /** Flink's own cast keeps a literal's characters, backslashes too, which is an answer to rely on. */
    private boolean readsLiterals(Shape target) {
        return target.holds(Kind.BYTES) && (dialect.isSet() || dialect.isSpark());
    }

    N rewrite(N cast) {
        List<N> operands = tree.operands(cast);
        N operand = operands.get(0);
        Shape target = tree.target(cast);
        String prefix = tree.name(cast).equals(ExpressionTree.TRY_CAST) ? "try_" : "";
        if (tree.isMarked(cast)) {
            return tree.shape(operand).is(Kind.UNKNOWN) ? cast : rewriteMarked(cast, operand, prefix);
        }
        String toInteger = TO_INTEGERS.get(target.kind());
        if (toInteger != null && tree.shape(operand).is(Kind.BYTES)) {
            return tree.call(cast, prefix + toInteger, operands);
        }
        if (!readsLiterals(target) || !literals.mayChange(operand)) {
            return cast;
        }
        return literals.with(
                cast,
                operands,
                List.of(
                        !prefix.isEmpty() && target.is(Kind.BYTES)
                                ? convert(operand, tree.shape(operand), target, prefix)
                                : literals.toShape(operand, target)));
    }

    private N rewriteMarked(N cast, N operand, String prefix) {
        Shape from = tree.shape(operand);
        Shape to = tree.target(cast);
        N converted = convert(operand, from, to, prefix);
        // The engine's cast has nothing left to do then, and Flink 1.20 cannot compile one to an array of bytes.
        if (to.isArrayOf(Kind.BYTES)
                && (from.is(Kind.TEXT) || from.isArrayOf(Kind.TEXT) || from.isArrayOf(Kind.BYTES))) {
            return tree.name(converted).endsWith("bytea_array")
                    ? converted
                    : tree.call(cast, "bytea_array", List.of(converted));
        }
        return tree.withOperands(cast, List.of(converted));
    }

    /** Puts our casts wherever text is to become bytes or bytes text, and leaves the rest to the engine's. */
    private N convert(N node, Shape from, Shape to, String prefix) {
        boolean fromText = from.is(Kind.TEXT);
        if (literals.builds(node, to)) {
            return literals.inParts(node, to, (part, index) -> convert(part, from.part(index), to.part(index), prefix));
        }
        if (fromText && to.is(Kind.BYTES)) {
            UntypedLiteral literal = tree.literal(node);
            if (literal != null && prefix.isEmpty()) {
                return literals.toShape(node, to, true);
            }
            return tree.call(node, prefix + "bytea", List.of(literal == null ? node : tree.text(node, literal.text())));
        }
        if (from.is(Kind.BYTES) && to.is(Kind.TEXT)) {
            return tree.call(node, "bytea_text", List.of(node));
        }
        if (to.is(Kind.ARRAY) && to.part(0).is(Kind.BYTES) && (fromText || from.isArrayOf(Kind.TEXT))) {
            return tree.call(node, prefix + "bytea_array", List.of(node));
        }
        if (to.isArrayOf(Kind.TEXT) && from.isArrayOf(Kind.BYTES)) {
            return tree.call(node, "bytea_texts", List.of(node));
        }
        if (crosses(from, to)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "a cast between text and BYTEA cannot reach into a map, a row or a nested array that is not built in place. Cast the parts, and build it from them");
        }
        return node;
    }

    private static boolean crosses(Shape from, Shape to) {
        return (from.is(Kind.TEXT) && to.is(Kind.BYTES))
                || (from.is(Kind.BYTES) && to.is(Kind.TEXT))
                || IntStream.range(0, to.parts().size()).anyMatch(i -> crosses(from.part(i), to.part(i)));
    }
}
