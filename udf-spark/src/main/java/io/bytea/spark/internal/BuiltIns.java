package io.bytea.spark.internal;

import java.util.List;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry$;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** Spark's own functions, whatever a session has registered under their names. */
public final class BuiltIns {
    private BuiltIns() {}

    public static boolean has(String name) {
        return FunctionRegistry$.MODULE$.expressions().contains(name);
    }

    public static ExpressionInfo info(String name) {
        return FunctionRegistry$.MODULE$.expressions().apply(name)._1();
    }

    public static Expression call(String name, List<Expression> arguments) {
        return FunctionRegistry$.MODULE$.expressions().apply(name)._2().apply(ScalaInterop.toScala(arguments));
    }
}
