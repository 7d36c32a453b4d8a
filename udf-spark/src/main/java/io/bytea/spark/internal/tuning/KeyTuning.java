package io.bytea.spark.internal.tuning;

import io.bytea.internal.function.RunningExtremes;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.function.ByteaAggregate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateFunction;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Min;
import org.apache.spark.sql.catalyst.expressions.aggregate.Partial$;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.SortExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.BaseAggregateExec;
import org.apache.spark.sql.types.DataTypes;

/** Puts bytea's operators into a physical plan whose sorts and exchanges are in place. */
public final class KeyTuning extends Rule<SparkPlan> {
    /** Without adaptive execution, only a columnar rule sees the finished plan. */
    public static ColumnarRule asColumnarRule() {
        return new ColumnarRule() {
            @Override
            public Rule<SparkPlan> preColumnarTransitions() {
                return new KeyTuning();
            }
        };
    }

    @Override
    public SparkPlan apply(SparkPlan plan) {
        return Setting.tunesKeys(SparkSettings.valuesOf(plan.conf()))
                ? plan.transformUp(ScalaInterop.<SparkPlan>everywhere(KeyTuning::tune))
                : plan;
    }

    private static SparkPlan tune(SparkPlan node) {
        if (node instanceof SortExec sort && ByteaSortExec.suits(sort)) {
            return new ByteaSortExec(sort.sortOrder(), sort.global(), sort.child());
        }
        return node instanceof BaseAggregateExec totals && !totals.isStreaming() ? withoutLosers(totals) : node;
    }

    /** Spark sorts all rows for the least and greatest of bytes, since these vary in size. Most can be dropped before. */
    private static SparkPlan withoutLosers(BaseAggregateExec totals) {
        SparkPlan node = (SparkPlan) totals;
        StringBuilder directions = new StringBuilder();
        List<Expression> columns = new ArrayList<>();
        for (AggregateExpression call : ScalaInterop.toJava(totals.aggregateExpressions())) {
            directions.append(directionOf(call));
            columns.addAll(ScalaInterop.toJava(call.aggregateFunction().children()));
        }
        ScalaInterop.stream(totals.groupingExpressions()).forEach(group -> columns.add((Expression) group));
        SparkPlan child = node.children().head();
        boolean isSorted = child instanceof SortExec || child instanceof ByteaSortExec;
        SparkPlan rows = isSorted ? child.children().head() : child;
        if (!directions.toString().matches("[<>]+")
                || totals.groupingExpressions().isEmpty()
                || !columns.stream()
                        .allMatch(column ->
                                column instanceof Attribute && RunningExtremes.takes(SparkTypes.of(column.dataType())))
                || (rows instanceof FilterExec filter && filter.condition() instanceof ExtremeSoFar)) {
            return node;
        }
        SparkPlan fewer = new FilterExec(new ExtremeSoFar(directions.toString(), ScalaInterop.toScala(columns)), rows);
        return over(node, isSorted ? over(child, fewer) : fewer);
    }

    private static char directionOf(AggregateExpression call) {
        AggregateFunction function = call.aggregateFunction();
        boolean isPlain = call.mode().equals(Partial$.MODULE$)
                && call.filter().isEmpty()
                && call.dataType().equals(DataTypes.BinaryType);
        String name = function instanceof ByteaAggregate ours ? ours.prettyName() : "";
        if (isPlain && (function instanceof Min || name.equals("bytea_min"))) {
            return '<';
        }
        return isPlain && (function instanceof Max || name.equals("bytea_max")) ? '>' : '?';
    }

    private static SparkPlan over(SparkPlan node, SparkPlan child) {
        return node.withNewChildren(ScalaInterop.toScala(List.of(child)));
    }
}
