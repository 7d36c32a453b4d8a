package io.bytea.spark;

import io.bytea.spark.internal.ComparisonRule;
import io.bytea.spark.internal.Registration;
import io.bytea.spark.internal.ShowRule;
import io.bytea.spark.internal.SparkRelease;
import io.bytea.spark.internal.TranslatingParser;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import scala.runtime.BoxedUnit;

/** The value for {@code spark.sql.extensions}: adds the functions, the casts and literals, and the settings. */
public final class ByteaExtensions implements SparkSessionExtensionsProvider {
    /** Spark calls this. */
    public ByteaExtensions() {}

    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
        SparkRelease.check();
        Registration.injectFunctions(extensions);
        Registration.markAsBuiltIn();
        extensions.injectParser(TranslatingParser::wrap);
        extensions.injectOptimizerRule(session -> new ComparisonRule());
        extensions.injectPostHocResolutionRule(ShowRule::new);
        return BoxedUnit.UNIT;
    }
}
