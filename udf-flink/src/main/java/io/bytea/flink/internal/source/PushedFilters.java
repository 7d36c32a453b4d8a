package io.bytea.flink.internal.source;

import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.ByteFilter.Comparison;
import java.util.List;
import java.util.Map;
import org.apache.flink.table.expressions.CallExpression;
import org.apache.flink.table.expressions.FieldReferenceExpression;
import org.apache.flink.table.expressions.ResolvedExpression;
import org.apache.flink.table.expressions.ValueLiteralExpression;
import org.apache.flink.table.functions.BuiltInFunctionDefinitions;
import org.apache.flink.table.functions.FunctionDefinition;

/** The bounds that Flink's filters put on binary columns. */
final class PushedFilters {
    private static final Map<FunctionDefinition, Comparison> COMPARISONS = Map.of(
            BuiltInFunctionDefinitions.EQUALS,
            Comparison.EQUAL,
            BuiltInFunctionDefinitions.GREATER_THAN,
            Comparison.AT_LEAST,
            BuiltInFunctionDefinitions.GREATER_THAN_OR_EQUAL,
            Comparison.AT_LEAST,
            BuiltInFunctionDefinitions.LESS_THAN,
            Comparison.AT_MOST,
            BuiltInFunctionDefinitions.LESS_THAN_OR_EQUAL,
            Comparison.AT_MOST);

    private PushedFilters() {}

    static List<ByteFilter> onBytes(List<ResolvedExpression> filters) {
        return filters.stream().flatMap(filter -> onBytes(filter).stream()).toList();
    }

    private static List<ByteFilter> onBytes(ResolvedExpression filter) {
        FunctionDefinition operator = filter instanceof CallExpression call ? call.getFunctionDefinition() : null;
        List<ResolvedExpression> operands = filter.getResolvedChildren();
        if (BuiltInFunctionDefinitions.AND.equals(operator)) {
            return onBytes(operands);
        } else if (BuiltInFunctionDefinitions.OR.equals(operator)) {
            return ByteFilter.anyOf(
                    operands.stream().map(PushedFilters::onBytes).toList());
        }
        Comparison comparison = operator == null ? null : COMPARISONS.get(operator);
        int subject = comparison != null && operands.get(0) instanceof ValueLiteralExpression ? 1 : 0;
        return comparison != null
                        && operands.get(subject) instanceof FieldReferenceExpression column
                        && operands.get(1 - subject) instanceof ValueLiteralExpression bound
                ? ByteFilter.comparing(
                        column.getName(),
                        subject == 0 ? comparison : comparison.mirrored(),
                        bound.getValueAs(byte[].class).stream())
                : List.of();
    }
}
