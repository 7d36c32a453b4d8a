package io.bytea.flink.internal.source;

import io.bytea.internal.file.plan.ByteFilter;
import java.util.List;
import java.util.Set;
import org.apache.flink.table.expressions.CallExpression;
import org.apache.flink.table.expressions.FieldReferenceExpression;
import org.apache.flink.table.expressions.ResolvedExpression;
import org.apache.flink.table.expressions.ValueLiteralExpression;
import org.apache.flink.table.functions.BuiltInFunctionDefinitions;
import org.apache.flink.table.functions.FunctionDefinition;

/** The bounds that Flink's filters put on binary columns. */
final class PushedFilters {
    private static final Set<FunctionDefinition> LOWER_BOUNDS = Set.of(
            BuiltInFunctionDefinitions.EQUALS,
            BuiltInFunctionDefinitions.GREATER_THAN,
            BuiltInFunctionDefinitions.GREATER_THAN_OR_EQUAL);
    private static final Set<FunctionDefinition> UPPER_BOUNDS = Set.of(
            BuiltInFunctionDefinitions.EQUALS,
            BuiltInFunctionDefinitions.LESS_THAN,
            BuiltInFunctionDefinitions.LESS_THAN_OR_EQUAL);

    private PushedFilters() {}

    static List<ByteFilter> onBytes(List<ResolvedExpression> filters) {
        return filters.stream().flatMap(filter -> onBytes(filter).stream()).toList();
    }

    private static List<ByteFilter> onBytes(ResolvedExpression filter) {
        if (!(filter instanceof CallExpression call)) {
            return List.of();
        }
        List<ResolvedExpression> operands = call.getResolvedChildren();
        FunctionDefinition operator = call.getFunctionDefinition();
        if (operator.equals(BuiltInFunctionDefinitions.AND)) {
            return onBytes(operands);
        }
        if (operator.equals(BuiltInFunctionDefinitions.OR)) {
            return ByteFilter.anyOf(
                    operands.stream().map(PushedFilters::onBytes).toList());
        }
        boolean lower = LOWER_BOUNDS.contains(operator);
        boolean upper = UPPER_BOUNDS.contains(operator);
        if (!lower && !upper) {
            return List.of();
        }
        return operands.get(0) instanceof ValueLiteralExpression
                ? bounds(operands.get(1), operands.get(0), upper, lower)
                : bounds(operands.get(0), operands.get(1), lower, upper);
    }

    private static List<ByteFilter> bounds(
            ResolvedExpression subject, ResolvedExpression bound, boolean lower, boolean upper) {
        if (subject instanceof FieldReferenceExpression column && bound instanceof ValueLiteralExpression literal) {
            return literal.getValueAs(byte[].class).stream()
                    .map(value -> ByteFilter.between(column.getName(), lower ? value : null, upper ? value : null))
                    .toList();
        }
        return List.of();
    }
}
