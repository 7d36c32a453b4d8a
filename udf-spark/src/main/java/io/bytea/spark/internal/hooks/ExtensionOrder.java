package io.bytea.spark.internal.hooks;

import static java.util.Objects.requireNonNull;

import java.util.function.BiFunction;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import scala.Function1;
import scala.Function2;
import scala.collection.mutable.ArrayBuffer;
import scala.collection.mutable.Buffer;

/** Takes the same place among other extensions, wherever bytea is listed. Spark keeps what they inject in private lists. */
public final class ExtensionOrder {
    private ExtensionOrder() {}

    /** Delta's rule would make its own plan of an {@code UPDATE} before the literals in it have their columns' types. */
    public static void injectFirstRule(
            SparkSessionExtensions extensions, Function1<SparkSession, Rule<LogicalPlan>> rule) {
        extensions.injectResolutionRule(rule);
        Buffer<Function1<SparkSession, Rule<LogicalPlan>>> builders = list(extensions, "resolutionRuleBuilders");
        for (int at = builders.size() - 1; at > 0; at--) {
            builders.update(at, builders.apply(at - 1));
            builders.update(at - 1, rule);
        }
    }

    /** An outer parser would read its own statements, such as Iceberg's {@code WRITE ORDERED BY "h"}, before they are translated. */
    public static void injectOutermostParser(
            SparkSessionExtensions extensions, BiFunction<SparkSession, ParserInterface, ParserInterface> wrap) {
        extensions.injectParser(new Outermost(list(extensions, "parserBuilders"), wrap));
    }

    private record Outermost(
            Buffer<Function2<SparkSession, ParserInterface, ParserInterface>> builders,
            BiFunction<SparkSession, ParserInterface, ParserInterface> wrap)
            implements Function2<SparkSession, ParserInterface, ParserInterface> {
        /** Spark calls the builders by index, so one that changes places with the next is called again. */
        @Override
        public ParserInterface apply(SparkSession session, ParserInterface inner) {
            int next = builders.indexWhere(builder -> builder == this) + 1;
            if (next == builders.size() || builders.apply(next) instanceof Outermost) {
                return wrap.apply(session, inner);
            }
            Function2<SparkSession, ParserInterface, ParserInterface> other = builders.apply(next);
            builders.update(next - 1, other);
            builders.update(next, this);
            return other.apply(session, inner);
        }
    }

    /** Without the hook, the result is an empty list of its own, and the order stays the user's. */
    @SuppressWarnings("unchecked")
    private static <T> Buffer<T> list(SparkSessionExtensions extensions, String name) {
        return SparkHooks.ORDER.isPresent()
                ? (Buffer<T>) requireNonNull(SparkHooks.ORDER.get(extensions, name))
                : new ArrayBuffer<>();
    }
}
