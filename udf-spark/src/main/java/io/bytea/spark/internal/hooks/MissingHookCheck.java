package io.bytea.spark.internal.hooks;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.statement.StatementRouter;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.Command;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.apache.spark.sql.execution.command.ResetCommand;
import org.apache.spark.sql.execution.command.SetCommand;
import scala.Function1;
import scala.runtime.BoxedUnit;

/** Refuses a statement that needs a missing hook and that bytea's parser could not refuse. */
public record MissingHookCheck(SparkSession session) implements Function1<LogicalPlan, BoxedUnit> {
    @Override
    public BoxedUnit apply(LogicalPlan plan) {
        if (!SparkHooks.WRITES.isPresent()
                && plan instanceof Command
                && Stream.concat(ScalaInterop.stream(plan.children()), ScalaInterop.stream(plan.innerChildren()))
                        .anyMatch(query -> SparkTypes.of(query.schema()).holdsBinary())) {
            SparkHooks.WRITES.require();
        }
        if (!(SparkHooks.PARSER.isPresent() && SparkHooks.ANALYZER.isPresent())
                && !(plan instanceof SetCommand || plan instanceof ResetCommand)) {
            Dialect dialect = SparkSettings.dialect(session);
            if (dialect.isSet()
                    || (!SparkHooks.PARSER.isPresent()
                            && plan.exists(step -> hasByteaSyntax(step, dialect)
                                    || step.expressions().exists(root -> hasByteaSyntax(root, dialect))))) {
                SparkHooks.PARSER.require();
                SparkHooks.ANALYZER.require();
            }
        }
        return BoxedUnit.UNIT;
    }

    private static boolean hasByteaSyntax(TreeNode<?> node, Dialect dialect) {
        return node.origin().sqlText().exists(text -> StatementRouter.isNeededFor(text, dialect));
    }
}
