package io.bytea.spark.internal.function;

import io.bytea.internal.codec.SqlState;
import java.util.stream.Stream;
import org.apache.spark.package$;
import scala.util.Properties;

/** Refuses a Spark that this jar was not made for, before something fails to link. */
public final class SparkRelease {
    private SparkRelease() {}

    public static void check() {
        String spark = package$.MODULE$.SPARK_VERSION();
        String scala = Properties.versionNumberString();
        // The two jars differ in the collection types that they were compiled against.
        boolean builtFor213 = isBuiltForScala213();
        if (!(builtFor213 ? spark.matches("4\\.[0-3]\\..*") : spark.startsWith("3.5.") && scala.startsWith("2.12."))) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("bytea-spark_" + (builtFor213 ? "2.13" : "2.12")
                    + " does not support Spark " + spark + " on Scala " + scala
                    + ". Use bytea-spark_2.13 with Spark 4.0 to 4.3, and bytea-spark_2.12 with Spark 3.5");
        }
    }

    private static boolean isBuiltForScala213() {
        return Stream.of(ByteaCall.class.getDeclaredMethods())
                .anyMatch(method -> method.getName().equals("children")
                        && method.getReturnType() == scala.collection.immutable.Seq.class);
    }
}
