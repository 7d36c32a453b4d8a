package io.bytea.spark.internal.dialect.rule;

import io.bytea.spark.internal.BuiltIns;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.hooks.SparkHooks;
import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAlias;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Option;

/** Names an unnamed column after what the user wrote, not what it became. A stored view finds its columns by those names. */
final class OriginalColumnNames {
    /** Tags travel to the executors, and what was written may hold a whole subquery. */
    private static final class Written implements Serializable {
        private static final long serialVersionUID = 1L;
        private final transient @Nullable Expression expression;

        Written(Expression expression) {
            this.expression = expression;
        }
    }

    private static final TreeNodeTag<Written> WRITTEN = new TreeNodeTag<>("bytea.written");

    private OriginalColumnNames() {}

    static Expression remember(Expression replacement, Expression written) {
        replacement.setTagValue(WRITTEN, new Written(written));
        return replacement;
    }

    static Expression keep(UnresolvedAlias column) {
        boolean replaced =
                column.child().exists(node -> node.getTagValue(WRITTEN).isDefined());
        Function1<Expression, String> name = OriginalColumnNames::nameOf;
        return replaced && column.aliasFunc().isEmpty()
                ? new UnresolvedAlias(column.child(), Option.apply(name))
                : column;
    }

    private static String nameOf(Expression column) {
        try {
            Expression written = asWritten(column);
            return written instanceof Cast cast && cast.child() instanceof NamedExpression named
                    ? named.name()
                    : SparkHooks.prettySql(written);
        } catch (Exception mixedTypes) {
            // Spark asks for the types of some expressions to name them, and what was written may have none.
            return SparkHooks.prettySql(column);
        }
    }

    private static Expression asWritten(Expression expression) {
        Option<Written> tag = expression.getTagValue(WRITTEN);
        Expression original = tag.isDefined() ? tag.get().expression : null;
        Expression written = PendingCall.release(original == null ? expression : original)
                .mapChildren(OriginalColumnNames::asWritten);
        if (written instanceof UnresolvedFunction function) {
            String name = function.nameParts().last().toLowerCase(Locale.ROOT);
            return BuiltIns.has(name) ? BuiltIns.call(name, ScalaInterop.toJava(function.arguments())) : written;
        }
        return written;
    }
}
