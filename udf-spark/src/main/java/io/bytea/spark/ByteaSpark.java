package io.bytea.spark;

import io.bytea.spark.internal.function.Registration;
import io.bytea.spark.internal.hooks.SparkHooks;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.slf4j.LoggerFactory;

/**
 * Adds the functions to a session whose configuration cannot be changed.
 *
 * <pre>{@code
 * ByteaSpark.install(spark);
 * spark.sql("SELECT encode(bytea(r'\\xdead'), 'base64')");   // 3q0=
 * }</pre>
 */
public final class ByteaSpark {
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private ByteaSpark() {}

    /**
     * Adds the functions to a running session. A parser cannot be added then, so there is no {@code ::BYTEA}, and Spark
     * reads the literals: write {@code r'\xdead'}. A warning says so, once.
     *
     * @throws io.bytea.ByteaException if this Spark is too old for the jar, or has another Scala
     */
    public static void install(SparkSession session) {
        SparkHooks.checkJar();

        SparkSessionExtensions extensions = new SparkSessionExtensions();
        Registration.injectFunctions(extensions);
        extensions.registerFunctions(session.sessionState().functionRegistry());
        if (!WARNED.getAndSet(true)) {
            LoggerFactory.getLogger(ByteaSpark.class)
                    .warn(
                            "bytea's functions are installed, but not its parser: Spark drops the backslash of '\\xdead', so write r'\\xdead'. For ::BYTEA and plain literals, set spark.sql.extensions={}",
                            ByteaExtensions.class.getName());
        }
    }
}
