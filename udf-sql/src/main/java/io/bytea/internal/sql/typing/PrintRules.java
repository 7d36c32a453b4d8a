package io.bytea.internal.sql.typing;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.type.SqlType;
import java.util.List;
import java.util.Set;

/** The functions that take a value of any type and print it. The engines would print bytes as characters, or in base64. */
record PrintRules<N>(ExpressionTree<N> tree, Dialect dialect, LiteralTyping<N> literals) {
    private static final Set<String> NAMES = Set.of((FunctionRegistry.CAST_TO_TEXT
                    + " concat_ws array_join format_string printf to_json to_csv to_xml json_string json_object json_array"
                    + " json_objectagg_null_on_null json_objectagg_absent_on_null"
                    + " json_arrayagg_null_on_null json_arrayagg_absent_on_null")
            .split(" "));

    /** With no dialect, only {@code ::TEXT} changes, and only for a row or a map that is built in place. */
    boolean applies(N call) {
        String name = tree.name(call);
        return dialect.isSet()
                ? NAMES.contains(name)
                : name.equals(FunctionRegistry.CAST_TO_TEXT)
                        && tree.operands(call).stream()
                                .map(tree::name)
                                .anyMatch(Set.of(ExpressionTree.ROW, ExpressionTree.MAP)::contains);
    }

    N rewrite(N call) {
        List<N> operands = tree.operands(call);
        boolean isKept = tree.name(call).equals(FunctionRegistry.CAST_TO_TEXT)
                ? operands.stream()
                        .map(tree::type)
                        .allMatch(type -> type.isBinary() || type.isArrayOf(SqlType::isBinary))
                : tree.isUsersOwn(call);
        return isKept ? call : literals.mapOperands(call, (operand, index) -> printed(operand, tree.type(operand)));
    }

    private N printed(N value, SqlType type) {
        if (!type.holdsBinary()) {
            return value;
        }
        if (type.isBinary() || type.isArrayOf(SqlType::isBinary)) {
            return tree.call(value, type.isBinary() ? "bytea_text" : "bytea_texts", List.of(value));
        }
        if (!literals.builds(value, type)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "bytes cannot be printed inside a map, a row or a nested array that is not built in place. Cast the parts to TEXT, and build it from them");
        }
        return literals.inParts(value, type, (part, index) -> printed(part, type.part(index)));
    }
}
