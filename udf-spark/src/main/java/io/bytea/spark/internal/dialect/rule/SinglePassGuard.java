package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.codec.SqlState;
import io.bytea.spark.internal.SparkSettings;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.DataType;

/**
 * Runs the typed pass late, on what Spark's single-pass analyzer resolved without it. SQL never gets that far (see
 * {@link PendingCall}), but a DataFrame's columns pass through no parser.
 */
public final class SinglePassGuard extends Rule<LogicalPlan> {
    private final SparkSession session;

    public SinglePassGuard(SparkSession session) {
        this.session = session;
    }

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        if (!SparkSettings.dialect(session).isSet() || !SparkSettings.maySkipRules(session)) {
            return plan;
        }
        LogicalPlan typed = TypedRule.rewrite(session, plan, node -> false);
        if (typed != plan && !(typed.resolved() && typesOf(typed).equals(typesOf(plan)))) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "Spark's single-pass analyzer took bytes for text in this DataFrame. Set spark.sql.analyzer.singlePassResolver.enabledTentatively to false, or write the expression with expr()");
        }
        return typed;
    }

    /** Those of every step, since a later one would go on with a column's old type. */
    private static List<DataType> typesOf(LogicalPlan plan) {
        List<DataType> types = new ArrayList<>();
        plan.output().foreach(column -> types.add(column.dataType()));
        plan.children().foreach(child -> types.addAll(typesOf(child)));
        return types;
    }
}
