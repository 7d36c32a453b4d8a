package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.bytea.internal.hooks.Hook;
import io.bytea.spark.ByteaExtensions;
import io.bytea.spark.internal.hooks.SparkHooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.runtime.BoxedUnit;

/** A Spark that lacks one hook. */
class HooksTest extends OnSpark {
    private static SparkSession without(String hook) {
        System.setProperty(Hook.DISABLED, hook);
        return sessionWith(ByteaExtensions.class.getName() + "," + Other.class.getName());
    }

    /** Another extension, which adds nothing. */
    public static final class Other implements SparkSessionExtensionsProvider {
        @Override
        public BoxedUnit apply(SparkSessionExtensions extensions) {
            return BoxedUnit.UNIT;
        }
    }

    @AfterEach
    void restore() {
        System.clearProperty(Hook.DISABLED);
        SparkHooks.probe();
    }

    private static void assertRefused(String hook, ThrowingCallable action) {
        assertThatThrownBy(action).hasStackTraceContaining("hook \"" + hook + "\" is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parser", "analyzer", "extension-order"})
    void theFunctionsAndTheSourceWorkAndTheSyntaxIsRefused(String hook, @TempDir Path folder) throws IOException {
        SparkSession session = without(hook);
        session.read()
                .format("bytea")
                .schema("b BINARY")
                .load(Files.writeString(folder.resolve("a.csv"), "\\xdead\n").toString())
                .createOrReplaceTempView("t");
        assertThat(session.sql("SELECT encode(bytea_reverse(b), 'hex'), 1 + 1 FROM t")
                        .first()
                        .mkString("|"))
                .isEqualTo("adde|2");
        assertRefused(hook, () -> session.sql("SELECT b = '\\xdead' FROM t"));
        assertRefused(hook, () -> session.table("t").where("b = '\\xdead'"));
        session.sql("SET bytea_dialect = postgres");
        assertRefused(hook, () -> session.sql("SELECT b = 'a' FROM t"));
    }

    @Test
    void withoutTheChecksOfWritesOnlyBytesAreRefused(@TempDir Path folder) {
        SparkSession session = without("writes");
        session.sql("SELECT 1 AS n").write().parquet(folder + "/numbers");
        assertRefused(
                "writes",
                () -> session.sql("SELECT '\\x01'::bytea AS b").write().parquet(folder + "/bytes"));
    }

    @Test
    void aStreamOfBytesNeedsItsPartitions(@TempDir Path folder) {
        SparkSession session = without("stream-partitions");
        assertRefused(
                "stream-partitions",
                () -> session.readStream()
                        .format("rate")
                        .load()
                        .selectExpr("value::bytea AS b")
                        .writeStream()
                        .option("checkpointLocation", folder + "/state")
                        .start(folder + "/out"));
    }

    @Test
    void parametersNeedTheirPositions() {
        SparkSession session = without("parameters");
        assertThat(session.sql("SELECT ?", new Object[] {1}).first().getInt(0)).isEqualTo(1);
        assertThat(session.sql("SELECT x'01' = '\\x01'").first().getBoolean(0)).isTrue();
        assumeFalse(SPARK.version().matches("3.*|4\\.0.*"));
        assertRefused("parameters", () -> session.sql("SELECT ?, x'01' = '\\x01'", new Object[] {1}));
    }

    @Test
    void aPositionIsBestEffort() {
        SparkSession session = without("error-positions");
        assertThat(session.sql("SELECT '\\x01'::bytea::text").first().getString(0))
                .isEqualTo("\\x01");
        assertThatThrownBy(() -> session.sql("SELECT '\\x01'::bytea, nowhere")).hasMessageContaining("nowhere");
    }

    @Test
    void thisReleaseHasEveryHook() {
        assertThat(SparkHooks.ALL).allSatisfy(Hook::require);
    }
}
