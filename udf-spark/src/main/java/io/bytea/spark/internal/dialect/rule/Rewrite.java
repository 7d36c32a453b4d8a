package io.bytea.spark.internal.dialect.rule;

import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Expression;
import scala.runtime.AbstractPartialFunction;

/** A rewriting of expressions, in the form that Spark's tree methods take. */
final class Rewrite extends AbstractPartialFunction<Expression, Expression> {
    private final UnaryOperator<Expression> change;

    Rewrite(UnaryOperator<Expression> change) {
        this.change = change;
    }

    @Override
    public boolean isDefinedAt(Expression expression) {
        return true;
    }

    @Override
    public Expression apply(Expression expression) {
        return change.apply(expression);
    }
}
