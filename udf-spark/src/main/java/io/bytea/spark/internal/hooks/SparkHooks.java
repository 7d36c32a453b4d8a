package io.bytea.spark.internal.hooks;

import static io.bytea.spark.internal.ScalaInterop.unchecked;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.hooks.Hook;
import io.bytea.internal.hooks.LinkCheck;
import io.bytea.internal.hooks.PrivateFields;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.function.ByteaCall;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.apache.spark.sql.catalyst.util.package$;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.Seq;
import scala.util.Properties;

/** The hooks into Spark. The manual's page on the architecture says why no public API serves for each. */
public final class SparkHooks {
    private static final String PACKAGE = "io.bytea.spark.internal.";
    private static final String SQL = "org.apache.spark.sql.";
    private static final String RELEASE = org.apache.spark.package$.MODULE$.SPARK_VERSION();

    public static final Hook PARSER = new Hook("parser", "bytea's syntax and dialects", engine -> {
        ParserProxy.compile();
        LinkCheck.run(engine, PACKAGE + "dialect.parser.TranslatingParser", "");
    });
    public static final Hook ANALYZER = new Hook("analyzer", "bytea's syntax, dialects and COPY", engine -> {
        prettySqlMethod();
        LinkCheck.run(engine, PACKAGE + "dialect.rule.", "TypedRule", "ShowRule", "ImplicitText", "ComparisonRule");
        LinkCheck.run(engine, PACKAGE + "dialect.", "parser.ParsedTrees");
        LinkCheck.run(engine, PACKAGE + "statement.", "StatementCommand");
    });
    public static final Hook WRITES = new Hook(
            "writes",
            "checking the lengths and partitions of binary columns in a write",
            engine -> LinkCheck.run(engine, PACKAGE + "dialect.rule.", "ColumnLengths", "PartitionGuard"));
    public static final Hook TUNING = new Hook(
            "key-tuning",
            "faster sorts and totals of binary columns",
            engine -> LinkCheck.run(engine, PACKAGE + "tuning.", "KeyTuning"));
    public static final Hook PARAMETERS =
            new Hook("parameters", "parameters in a statement with bytea's syntax", engine -> positionMapper());
    public static final PrivateFields ORDER = new PrivateFields(
            "extension-order",
            "bytea's syntax beside other extensions",
            SQL + "SparkSessionExtensions",
            "parserBuilders",
            "resolutionRuleBuilders");
    public static final PrivateFields STREAMS = new PrivateFields(
            "stream-partitions",
            "checking the partitions of a stream with binary columns",
            SQL + "execution.streaming." + (isBefore("4.1") ? "" : "sinks.") + "FileStreamSink",
            "partitionColumnNames");

    public static final List<Hook> ALL =
            List.of(PARSER, ANALYZER, WRITES, TUNING, PARAMETERS, ORDER, STREAMS, Origins.NODES, Origins.ERRORS);

    private SparkHooks() {}

    public static void probe() {
        checkJar();
        ALL.forEach(hook -> hook.probe(SparkHooks.class.getClassLoader()));
    }

    /** Refuses a Spark that is older than this jar, or has another Scala. A newer Spark is let through. */
    public static void checkJar() {
        // A class that is compiled for Scala 2.13 gets a bridge method with that version's Seq.
        boolean for213 = Stream.of(ByteaCall.class.getDeclaredMethods())
                .anyMatch(method -> method.getReturnType() == scala.collection.immutable.Seq.class);
        String built = for213 ? "2.13" : "2.12";
        if (isBefore(for213 ? "4.0" : "3.5")
                || !Properties.versionNumberString().startsWith(built)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("bytea-spark_" + built + " does not support Spark " + RELEASE
                    + " on Scala " + Properties.versionNumberString()
                    + ". Use bytea-spark_2.13 from Spark 4.0 on, and bytea-spark_2.12 with Spark 3.5");
        }
    }

    private static boolean isBefore(String release) {
        return RELEASE.compareTo(release) < 0;
    }

    /** Returns the names of the partition columns, if the sink writes files. */
    @SuppressWarnings("unchecked")
    public static List<String> partitionsOf(Object sink) {
        STREAMS.require();
        return sink.getClass().getSimpleName().equals("FileStreamSink")
                ? ScalaInterop.toJava((Seq<String>) requireNonNull(STREAMS.get(sink, "partitionColumnNames")))
                : List.of();
    }

    /** Spark's name for an unnamed column. Spark 4.1 gave the method a second parameter. */
    public static String prettySql(Expression column) {
        Method method = unchecked(SparkHooks::prettySqlMethod);
        return (String) unchecked(() -> method.invoke(
                package$.MODULE$, Arrays.copyOf(new Object[] {column, false}, method.getParameterCount())));
    }

    private static Method prettySqlMethod() throws NoSuchMethodException {
        return isBefore("4.1")
                ? package$.class.getMethod("toPrettySQL", Expression.class)
                : package$.class.getMethod("toPrettySQL", Expression.class, boolean.class);
    }

    /** From Spark 4.1, parameters are pasted into the text. This leads back from a position in the result. */
    public static int beforeParameters(Origin origin, Option<Object> position) {
        Method mapperOf = PARAMETERS.isPresent() ? unchecked(SparkHooks::positionMapper) : null;
        Object mapper = mapperOf == null ? null : ScalaInterop.unwrap(unchecked(() -> mapperOf.invoke(origin)));
        Integer index = position.getOrElse(() -> -1);
        return mapper == null
                ? index
                : (Integer) unchecked(() ->
                        mapper.getClass().getMethod("mapToOriginal", int.class).invoke(mapper, index));
    }

    private static @Nullable Method positionMapper() throws NoSuchMethodException {
        return isBefore("4.1") ? null : Origin.class.getMethod("positionMapper");
    }
}
