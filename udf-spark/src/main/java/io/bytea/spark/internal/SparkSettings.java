package io.bytea.spark.internal;

import io.bytea.ByteaStyle;
import io.bytea.internal.sql.copy.SessionDefaults;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.dialect.SparkSql;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.package$;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;
import scala.Option;

/** Reads bytea's settings from Spark's configuration. */
public final class SparkSettings {
    /** Is set while a query of a {@code COPY} is parsed. Any other query that is parsed alone is a view's. */
    public static final String IN_STATEMENT = "spark.bytea.inStatement";

    private SparkSettings() {}

    /** Spark stores with a view or a SQL function only the settings that it knows. */
    public static synchronized void register() {
        for (Setting setting :
                List.of(Setting.BYTEA_DIALECT, Setting.BYTEA_STRICT, Setting.STANDARD_CONFORMING_STRINGS)) {
            if (!new SQLConf().isModifiable(setting.key())) {
                SQLConf.buildConf(setting.key())
                        .doc("How bytea reads a statement.")
                        .stringConf()
                        .createOptional();
            }
        }
    }

    /** Returns the session's dialect; or, while Spark works on a view or a SQL function, the one stored with that. */
    public static Dialect dialect(SparkSession session) {
        SQLConf current = SQLConf.get();
        Option<SparkSession> active = SparkSession.getActiveSession();
        boolean stored =
                active.isDefined() && current != active.get().sessionState().conf();
        Setting.Values values =
                valuesOf(stored ? current : session.sessionState().conf());
        boolean isSpark4 = !package$.MODULE$.SPARK_VERSION().startsWith("3.");
        return Dialect.of(
                new SparkSql(
                        !current.doubleQuotedIdentifiers(), !current.escapedStringLiterals(), isSpark4, BuiltIns::has),
                values);
    }

    public static ByteaStyle style(SparkSession session) {
        return Setting.style(valuesOf(session.sessionState().conf()));
    }

    /** A view has no style of its own: it prints as the session that reads it does. */
    public static ByteaStyle activeStyle() {
        Option<SparkSession> active = SparkSession.getActiveSession();
        return active.isDefined() ? style(active.get()) : Setting.style(valuesOf(SQLConf.get()));
    }

    public static Setting.Values valuesOf(SQLConf conf) {
        return key -> conf.getConfString(key, null);
    }

    /** Whether Spark may use its single-pass analyzer, which runs no injected rules. */
    public static boolean maySkipRules(SparkSession session) {
        SQLConf conf = session.sessionState().conf();
        return Stream.of("enabled", "enabledTentatively", "dualRunWithLegacy")
                .map("spark.sql.analyzer.singlePassResolver."::concat)
                .anyMatch(key -> conf.isModifiable(key) && Boolean.parseBoolean(conf.getConfString(key)));
    }

    public static <T> T withDefaults(SparkSession session, Map<String, String> defaults, Supplier<T> job) {
        SQLConf conf = session.sessionState().conf();
        return SessionDefaults.during(conf, conf::contains, conf::setConfString, conf::unsetConf, defaults, job);
    }
}
