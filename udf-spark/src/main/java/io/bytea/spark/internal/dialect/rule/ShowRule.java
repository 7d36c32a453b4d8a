package io.bytea.spark.internal.dialect.rule;

import io.bytea.ByteaStyle;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.function.ByteaCall;
import io.bytea.spark.internal.hooks.ShellQueries;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.ArrayTransform;
import org.apache.spark.sql.catalyst.expressions.CreateNamedStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.MapFromArrays;
import org.apache.spark.sql.catalyst.expressions.MapKeys;
import org.apache.spark.sql.catalyst.expressions.MapValues;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.NamedLambdaVariable;
import org.apache.spark.sql.catalyst.expressions.ToPrettyString;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** Once {@code bytea_output} or a dialect is set, gives {@code show()}, notebook tables and {@code spark-sql} text in place of bytes, at any depth. */
public final class ShowRule extends Rule<LogicalPlan> {
    private final SparkSession session;

    public ShowRule(SparkSession session) {
        this.session = session;
    }

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        Setting.Values settings = SparkSettings.valuesOf(session.sessionState().conf());
        if (Setting.BYTEA_OUTPUT.in(settings) == null && Setting.database(settings) == Database.NONE) {
            return plan;
        }
        ByteaStyle style = Setting.style(settings);
        if (ShellQueries.isMarked(plan) && plan.resolved()) {
            return WriteRule.mapColumns(plan, column -> QueryColumns.inPlaceOf(column, styled(column, style), null));
        }
        return plan.resolveExpressions(ScalaInterop.<Expression>everywhere(expression ->
                expression instanceof ToPrettyString pretty && pretty.child().resolved()
                        ? pretty.withNewChildren(ScalaInterop.toScala(List.of(styled(pretty.child(), style))))
                        : expression));
    }

    private static Expression styled(Expression value, ByteaStyle style) {
        DataType type = value.dataType();
        if (!type.existsRecursively(DataTypes.BinaryType::equals)) {
            return value;
        }
        if (type instanceof ArrayType array) {
            NamedLambdaVariable element = new NamedLambdaVariable(
                    "element", array.elementType(), true, NamedExpression.newExprId(), new AtomicReference<>());
            return new ArrayTransform(
                    value,
                    new LambdaFunction(
                            styled(element, style), ScalaInterop.toScala(List.<NamedExpression>of(element)), false));
        }
        if (type instanceof MapType) {
            return new MapFromArrays(styled(new MapKeys(value), style), styled(new MapValues(value), style));
        }
        if (type instanceof StructType struct) {
            List<Expression> parts = new ArrayList<>();
            for (int i = 0; i < struct.size(); i++) {
                parts.add(Literal.create(struct.fields()[i].name(), DataTypes.StringType));
                parts.add(styled(new GetStructField(value, i, Option.empty()), style));
            }
            Expression rebuilt = new CreateNamedStruct(ScalaInterop.toScala(parts));
            return new If(new IsNull(value), new Literal(null, rebuilt.dataType()), rebuilt);
        }
        return ByteaCall.of("bytea_text", ScalaInterop.toScala(List.of(value)), DataTypes.StringType, style);
    }
}
