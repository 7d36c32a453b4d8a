package io.bytea.tests.spark;

import static io.bytea.spark.ByteaFunctions.bytea;
import static io.bytea.spark.ByteaFunctions.bytea_concat;
import static io.bytea.spark.ByteaFunctions.bytea_encode;
import static io.bytea.spark.ByteaFunctions.bytea_max;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.ByteaComparator;
import io.bytea.ByteaKey;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.spark.ByteaExtensions;
import io.bytea.spark.ByteaFunctions;
import io.bytea.spark.ByteaSpark;
import io.bytea.tests.LoadingContract;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class SessionTest extends OnSpark {
    @Test
    void theReleaseUnderTestIsTheOneAskedFor() {
        assertThat(SPARK.version()).isEqualTo(System.getProperty("bytea.spark"));
    }

    @Test
    void everyWayInIsTranslated() {
        assertThat(SPARK.range(2)
                        .where("id::bytea > '\\x0000000000000000'::bytea")
                        .selectExpr("'\\xff'::bytea::text AS a")
                        .select(col("a"), expr("E'\\x41'::bytea::text"))
                        .first()
                        .mkString("|"))
                .isEqualTo("\\xff|\\x41");
        assertThat(SPARK.sql("SELECT :p::bytea::text, '\\x00'::bytea::text", Map.of("p", "\\xdead"))
                        .first()
                        .mkString("|"))
                .isEqualTo("\\xdead|\\x00");
        assertThat(SPARK.sql("SELECT ?::bytea::text", new Object[] {"it's"})
                        .first()
                        .getString(0))
                .isEqualTo("\\x69742773");
        assertThat(
                        sql().row(
                                        "SET hash = \\xbeef; SELECT '${hash}'::bytea, E'\\x24{hash}', 'a\\tb', '\\x41', \"\\x41\"::bytea"))
                .isEqualTo("\\xbeef|${hash}|a\tb|x41|\\x41");
    }

    @Test
    void literalsSurviveTheLegacyLexer() {
        try {
            assertThat(
                            sql().row(
                                            "SET spark.sql.parser.escapedStringLiterals = true; SELECT '\\x41'::bytea, bytea_length('''\\001')"))
                    .isEqualTo("\\x41|2");
        } finally {
            sql().rows("RESET spark.sql.parser.escapedStringLiterals");
        }
    }

    /** The fixture is the text that the first release stored for this view. */
    @Test
    void storedViewsKeepTheirMeaning() throws Exception {
        sql().rows(
                        "CREATE TABLE stored (b BYTEA, c ARRAY<BYTEA>) USING parquet; INSERT INTO stored VALUES ('\\x80'::bytea, array()); CREATE VIEW kept AS SELECT b::text AS a, 'it''s\\\\'::binary(6) AS c FROM stored WHERE b = '\\x80'::bytea");
        assertThat(sql().row("SET standard_conforming_strings = off; SELECT * FROM kept"))
                .isEqualTo("\\x80|\\x697427735c00");
        String stored = Files.readString(LoadingContract.FIXTURES.resolve("spark-view.sql"))
                .strip();
        assertThat(SPARK.sessionState()
                        .catalog()
                        .getTableMetadata(new TableIdentifier("kept"))
                        .viewText()
                        .get())
                .isEqualTo(stored);
        assertThat(sql().row(stored)).isEqualTo("\\x80|\\x697427735c00");
    }

    @Test
    void showFollowsTheSettingOnceItIsSet() {
        Supplier<String> shown = () -> printedBy(() -> SPARK.sql(
                        "SELECT x'61ff' AS a, array(array(x'00'), NULL) AS b, named_struct('m', map(x'61', x'62'), 'n', 1) AS c")
                .show(false));
        assertThat(shown.get()).contains("[61 FF]");
        sql().rows("SET bytea_output = hex");
        assertThat(shown.get()).contains("|\\x61ff|[[\\x00], NULL]|{{\\x61 -> \\x62}, 1}|");
        sql().rows("SET bytea_output = escape");
        assertThat(shown.get()).contains("|a\\377|[[\\000], NULL]|{{a -> b}, 1}|");
    }

    @Test
    void parsersChain() throws Exception {
        SparkSessionExtensions extensions = new SparkSessionExtensions();
        new ByteaExtensions().apply(extensions);
        new ByteaExtensions().apply(extensions);
        ParserInterface twice =
                extensions.buildParser(SPARK, SPARK.sessionState().sqlParser());
        assertThat(twice.parseExpression("'\\x41'::bytea"))
                .isEqualTo(SPARK.sessionState().sqlParser().parseExpression("bytea(r'\\x41')"));
        assertThat(twice.parseTableIdentifier("bytea").table()).isEqualTo("bytea");
    }

    @Test
    void oneCallAddsTheFunctionsToARunningSession() {
        SparkSession session = SPARK.newSession();
        session.sessionState().functionRegistry().clear();
        assertThatThrownBy(() -> session.sql("SELECT bytea_length(x'00')")).hasMessageContaining("bytea_length");
        ByteaSpark.install(session);
        assertThat(session.sql("SELECT encode(bytea(r'\\xdead'), 'base64')")
                        .first()
                        .getString(0))
                .isEqualTo("3q0=");
    }

    @Test
    void whatSparksParserRefusesArrivesAsItsOwnError() {
        // From Spark 4 on, this is a checked exception that the parser does not declare.
        assertThatThrownBy(() -> SPARK.sql("CREATE TABLE collated (s STRING COLLATE absent)"))
                .isInstanceOf(SparkThrowable.class);
    }

    @Test
    void theColumnApiIsInStepWithTheRegistry() {
        Stream<String> names = Stream.concat(
                FunctionRegistry.FUNCTIONS.stream()
                        .filter(function -> !function.isAlias())
                        .map(NamedFunction::name),
                FunctionRegistry.AGGREGATES.stream().map(Aggregate::name));
        assertThat(Stream.of(ByteaFunctions.class.getDeclaredMethods())
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .map(Method::getName))
                .hasSameElementsAs(names.toList());
        assertThat(SPARK.range(200)
                        .select(bytea_encode(bytea_max(bytea_concat(lit("\\xff"), bytea(col("id")))), "hex"))
                        .first()
                        .getString(0))
                .isEqualTo("ff00000000000000c7");
    }

    @Test
    void keysAndTheComparatorWorkInShuffles() {
        JavaPairRDD<byte[], Integer> pairs = JavaSparkContext.fromSparkContext(SPARK.sparkContext())
                .parallelize(List.of("\\xff", "\\x7f", "\\x80", "\\x7f"), 2)
                .mapToPair(text -> new Tuple2<>(Bytea.parse(text), 1));
        JavaPairRDD<ByteaKey, Integer> keyed = pairs.mapToPair(pair -> new Tuple2<>(ByteaKey.of(pair._1()), pair._2()));
        assertThat(pairs.sortByKey(ByteaComparator.INSTANCE).keys().collect())
                .extracting(bytes -> bytes[0] & 0xff)
                .containsExactly(0x7f, 0x7f, 0x80, 0xff);
        assertThat(keyed.reduceByKey(Integer::sum).sortByKey().collect())
                .hasToString("[(\\x7f,2), (\\x80,1), (\\xff,1)]");
        assertThat(keyed.repartitionAndSortWithinPartitions(new HashPartitioner(1))
                        .keys()
                        .collect())
                .hasToString("[\\x7f, \\x7f, \\x80, \\xff]");
    }
}
