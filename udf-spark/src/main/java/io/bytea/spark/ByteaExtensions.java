package io.bytea.spark;

import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.dialect.parser.TranslatingParser;
import io.bytea.spark.internal.dialect.rule.ColumnLengths;
import io.bytea.spark.internal.dialect.rule.ComparisonRule;
import io.bytea.spark.internal.dialect.rule.ImplicitText;
import io.bytea.spark.internal.dialect.rule.MixedTypesCheck;
import io.bytea.spark.internal.dialect.rule.PartitionGuard;
import io.bytea.spark.internal.dialect.rule.ShowRule;
import io.bytea.spark.internal.dialect.rule.SinglePassGuard;
import io.bytea.spark.internal.dialect.rule.TypedRule;
import io.bytea.spark.internal.function.Registration;
import io.bytea.spark.internal.hooks.ExtensionOrder;
import io.bytea.spark.internal.hooks.MissingHookCheck;
import io.bytea.spark.internal.hooks.SparkHooks;
import io.bytea.spark.internal.source.WriteCheck;
import io.bytea.spark.internal.tuning.KeyTuning;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import scala.runtime.BoxedUnit;

/**
 * The value for {@code spark.sql.extensions}: adds the functions, the casts, literals and operators, and the settings.
 *
 * <pre>{@code
 * SparkSession spark = SparkSession.builder()
 *         .config("spark.sql.extensions", ByteaExtensions.class.getName())
 *         .getOrCreate();
 * spark.sql("SELECT x'dead' = '\\xdead'");   // true
 * }</pre>
 */
public final class ByteaExtensions implements SparkSessionExtensionsProvider {
    /** Spark calls this. */
    public ByteaExtensions() {}

    /**
     * Spark calls this.
     *
     * @throws io.bytea.ByteaException if this Spark is too old for the jar, or has another Scala
     */
    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
        SparkHooks.probe();
        Registration.injectFunctions(extensions);
        Registration.markAsBuiltIn();
        SparkSettings.register();
        extensions.injectCheckRule(MissingHookCheck::new);
        extensions.injectCheckRule(WriteCheck::new);
        if (SparkHooks.PARSER.isPresent()) {
            ExtensionOrder.injectOutermostParser(extensions, TranslatingParser::wrap);
        }
        if (SparkHooks.ANALYZER.isPresent()) {
            ExtensionOrder.injectFirstRule(extensions, TypedRule::new);
            extensions.injectCheckRule(MixedTypesCheck::new);
            extensions.injectPlanNormalizationRule(SinglePassGuard::new);
            extensions.injectOptimizerRule(session -> new ComparisonRule());
            extensions.injectPostHocResolutionRule(ImplicitText::new);
            extensions.injectPostHocResolutionRule(ShowRule::new);
        }
        if (SparkHooks.WRITES.isPresent()) {
            extensions.injectPostHocResolutionRule(ColumnLengths::new);
            extensions.injectPostHocResolutionRule(session -> new PartitionGuard());
        }
        if (SparkHooks.TUNING.isPresent()) {
            extensions.injectQueryStagePrepRule(session -> new KeyTuning());
            extensions.injectColumnar(session -> KeyTuning.asColumnarRule());
        }
        return BoxedUnit.UNIT;
    }
}
