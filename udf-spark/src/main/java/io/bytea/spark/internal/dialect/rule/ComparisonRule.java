package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.function.Ordering;
import io.bytea.internal.registry.Argument;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.function.ByteaCall;
import io.bytea.spark.internal.function.SparkValues;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThanOrEqual;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.LessThan;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.DataTypes;

/** Turns bytea's tests of a column against constants into Spark's own comparisons, which file sources can push down. */
public final class ComparisonRule extends Rule<LogicalPlan> {
    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        return plan.transformAllExpressions(ScalaInterop.<Expression>everywhere(ComparisonRule::rewrite));
    }

    private static Expression rewrite(Expression expression) {
        List<Expression> operands = operandsOf(expression, "bytea_starts_with");
        if (!operands.isEmpty()) {
            return startingWith(operands.get(0), (byte[]) operands.get(1).eval(null));
        }
        operands = operandsOf(expression, "bytea_like");
        byte[] prefix = operands.isEmpty()
                ? null
                : new LikePattern((byte[]) operands.get(1).eval(null)).onlyPrefix();
        if (prefix != null) {
            return startingWith(operands.get(0), prefix);
        }
        operands = operandsOf(expression, "bytea_in");
        if (!operands.isEmpty()) {
            return new In(operands.get(0), ScalaInterop.toScala(operands.subList(1, operands.size())));
        }
        if (expression instanceof BinaryComparison comparison
                && comparison.right().equals(new Literal(0, DataTypes.IntegerType))) {
            operands = operandsOf(comparison.left(), "bytea_compare");
        }
        return operands.isEmpty() ? expression : expression.withNewChildren(ScalaInterop.toScala(operands));
    }

    private static Expression startingWith(Expression column, byte[] prefix) {
        byte[] bound = Ordering.afterPrefix(prefix);
        Expression from = new GreaterThanOrEqual(column, new Literal(prefix, DataTypes.BinaryType));
        return bound == null ? from : new And(from, new LessThan(column, new Literal(bound, DataTypes.BinaryType)));
    }

    /** Returns a binary column and binary literals, or nothing if the expression is not such a call of this function. */
    private static List<Expression> operandsOf(Expression expression, String function) {
        if (!(expression instanceof ByteaCall call
                && call.prettyName().equals(function)
                && call.children().head() instanceof Attribute column
                && column.dataType().equals(DataTypes.BinaryType))) {
            return List.of();
        }
        List<Argument> arguments = SparkValues.describe(ScalaInterop.toJava(call.children()));
        List<Expression> operands = new ArrayList<>(List.of(column));
        for (Argument argument : arguments.subList(1, arguments.size())) {
            Object bytes = argument.constant() == null ? null : Casts.fromAny(argument.constant(), ErrorMode.GIVE_NULL);
            if (bytes == null) {
                return List.of();
            }
            operands.add(new Literal(bytes, DataTypes.BinaryType));
        }
        return operands;
    }
}
