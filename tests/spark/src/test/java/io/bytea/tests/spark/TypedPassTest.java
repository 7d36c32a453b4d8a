package io.bytea.tests.spark;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bytea.ByteaException;
import io.bytea.tests.LoadingContract;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.Option;
import scala.Tuple2;

/** The ways into the typed pass that only Spark has. */
class TypedPassTest extends OnSpark {
    private static final String SINGLE_PASS = "spark.sql.analyzer.singlePassResolver.enabledTentatively";

    private static Dataset<Row> bytes() {
        return SPARK.sql("SELECT * FROM VALUES (x'dead'), (x'61') AS t(b)");
    }

    @Test
    void filterStringsParametersAndColumnsGetTheirTypes() {
        assertThat(bytes().where("b = '\\xdead'").count()).isEqualTo(1);
        assertThat(bytes().where(col("b").equalTo("\\xdead")).count()).isZero();
        assertThat(SPARK.sql(
                                "SELECT :p, '😀', x'dead' = '\\xdead', x'dead' = :q",
                                Map.of("p", "it's long", "q", "\\xdead"))
                        .first()
                        .mkString("|"))
                .isEqualTo("it's long|😀|true|false");
        sql().rows("SET bytea_dialect = postgres");
        assertThat(SPARK.sql("SELECT x'dead' = ?", new Object[] {"\\xdead"})
                        .first()
                        .getBoolean(0))
                .isTrue();
        assertThat(bytes().where(col("b").isin("\\xdead", "b"))
                        .select(concat(coalesce(col("b"), lit("a")), lit("\\000")))
                        .first()
                        .get(0))
                .isEqualTo(new byte[] {(byte) 0xde, (byte) 0xad, 0});
    }

    @Test
    void defaultsAndAssignmentsTakeTheColumnsType(@TempDir Path folder) throws Exception {
        assertThat(sql().rows("""
                CREATE TABLE defaults (b BYTEA DEFAULT '\\xdead', s STRING DEFAULT '\\101', c BYTEA[], i INT) USING parquet PARTITIONED BY (i) LOCATION '%s';
                INSERT INTO defaults (i) VALUES (1);
                ALTER TABLE defaults ALTER COLUMN b SET DEFAULT '\\xbeef';
                ALTER TABLE defaults ALTER COLUMN s SET DEFAULT '\\102';
                REFRESH TABLE defaults;
                INSERT INTO defaults PARTITION (i = 2) VALUES (DEFAULT, DEFAULT, array('\\x02'));
                INSERT INTO defaults BY NAME SELECT 3 AS i, '\\x03' AS b, 'c' AS s, NULL AS c;
                SELECT * FROM defaults""".formatted(folder)))
                .containsExactlyInAnyOrder("\\xdead|A|NULL|1", "\\xbeef|B|[\\x02]|2", "\\x03|c|NULL|3");
        // Spark's own tables cannot run these, but it types them.
        for (String change : List.of(
                "UPDATE defaults SET b = '\\xff'",
                "MERGE INTO defaults USING (SELECT 1 AS k) AS s ON k = i WHEN NOT MATCHED THEN INSERT (b) VALUES ('\\xff')")) {
            assertThat(SPARK.sessionState()
                            .analyzer()
                            .execute(SPARK.sessionState().sqlParser().parsePlan(change))
                            .toString())
                    .containsPattern("assignment\\(b#\\d+, bytea\\(.xff\\)\\)");
        }
    }

    @Test
    void aSqlFunctionsArgumentsAndBodyAreTyped() {
        assumeFalse(SPARK.version().startsWith("3."));
        assertThat(
                        sql().row(
                                        "CREATE TEMPORARY FUNCTION ended(x BYTEA) RETURNS BYTEA RETURN x || '\\xff'; SELECT ended('\\x01')"))
                .isEqualTo("\\x01ff");
        assertThat(sql().row("SET bytea_dialect = postgres; SELECT ended('a\\\\')"))
                .isEqualTo("\\x615cff");
    }

    @Test
    void aUsersOwnFunctionIsNotReplaced() {
        SparkSession session = SPARK.newSession();
        session.udf().register("sha256", (UDF1<byte[], String>) value -> "mine", DataTypes.StringType);
        assertThat(session.sql("SELECT sha256(x'00')").first().getString(0)).isEqualTo("mine");
    }

    @Test
    void aGroupedOperationStillMatchesItsGroup() {
        bytes().createOrReplaceTempView("grouped");
        assertThat(
                        sql().row(
                                        "SET bytea_dialect = postgres; SELECT substring(b, 0, 2), count(*) FROM (SELECT * FROM grouped WHERE length(b) > 0) GROUP BY substring(b, 0, 2) HAVING substring(b, 0, 2) = 'a'"))
                .isEqualTo("\\x61|1");
    }

    @Test
    void longChainsFitInTheAnalyzersRounds() {
        String steps = IntStream.rangeClosed(1, 25)
                .mapToObj(i -> "q%d AS (SELECT b || 'a' AS b FROM q%d WHERE b <> 'z')".formatted(i, i - 1))
                .collect(joining(", "));
        assertThat(sql().row("SET bytea_dialect = postgres; WITH q0 AS (SELECT x'00' AS b), " + steps
                        + " SELECT length(b), length('a'" + " || 1 || 'b'".repeat(100) + ") FROM q25"))
                .isEqualTo("26|201");
    }

    @Test
    void aConstantAmongThePatternsOfLikeAnyIsAnError() {
        assertThat(sql().error("SELECT x'ff' LIKE ANY ('a', '\\xff25')"))
                .contains("\"\\xff25\" (line 1, column 29) is text");
        assertThat(sql().row("SELECT x'01' LIKE ANY ('a', '\\001')")).isEqualTo("true");
    }

    @Test
    void theSinglePassAnalyzerBringsNoWrongAnswerBack() {
        assumeTrue(SPARK.conf().isModifiable(SINGLE_PASS));
        Dataset<Row> bytes = bytes();
        SPARK.conf().set(SINGLE_PASS, true);
        try {
            sql().rows("CREATE OR REPLACE TEMPORARY VIEW single AS SELECT x'de' = '\\xde' AS e");
            assertThat(sql().row("SELECT x'de' = '\\xde', position('\\x01'::bytea IN x'c3a901'), x'ffff'::int"))
                    .isEqualTo("true|3|65535");
            assertThat(sql().row("SELECT * FROM single")).isEqualTo("true");
            assertThat(sql().rows("SELECT x'de' UNION SELECT '\\xde' AS b")).containsExactly("\\xde");
            assertThat(sql().error("SELECT x'de' = lower('\\xde')")).contains("Write ::BYTEA");
            assertThat(sql().row("SET bytea_dialect = postgres; SELECT x'5c' = '\\\\'"))
                    .isEqualTo("true");
            assertThat(sql().row("SELECT position(x'01' IN x'c3a901')")).isEqualTo("3");
            assertThat(bytes.where(col("b").equalTo("\\xdead")).collectAsList()).hasSize(1);
            // Which of the two it is depends on how much the release's single pass supports.
            try {
                assertThat(bytes.select(concat(col("b"), lit("\\000"))).first().get(0))
                        .isInstanceOf(byte[].class);
            } catch (ByteaException refused) {
                assertThat(refused).hasMessageContaining(SINGLE_PASS);
            }
        } finally {
            SPARK.conf().unset(SINGLE_PASS);
        }
    }

    @Test
    void aStatementWithoutBytesGetsThePlanThatItGetsWithoutUs() {
        SparkSession plain = sessionWith("");
        assertThatThrownBy(() -> plain.sql("SELECT 1::bytea")).isInstanceOf(AnalysisException.class);
        for (String query : List.of(
                "SELECT id || 'a', length(string(id)), substring('abc', -1), ltrim('a', 'ab'), id & 1, CAST(id AS INT), min(id) OVER (ORDER BY id) FROM range(3) WHERE string(id) LIKE '1\\_%'",
                "WITH q AS (SELECT * FROM VALUES ('\\x41', 1), ('a\\001', 2) AS v(s, n)) SELECT nullif(s, '\\101'), max(n) FROM q WHERE s IN ('\\x41', 'b') GROUP BY 1 UNION SELECT '\\002', 3")) {
            assertThat(planOf(SPARK, query)).isEqualTo(planOf(plain, query));
        }
    }

    private static String planOf(SparkSession session, String query) {
        return session.sql(query).queryExecution().optimizedPlan().toString().replaceAll("#\\d+", "");
    }

    /** Each fixture is a view's stored text, schema and properties. The first release made two, with unnamed columns. */
    @Test
    void storedViewsOpenWhole(@TempDir Path folder) throws Exception {
        sql().rows("CREATE TABLE stored_bytes (b BYTEA) USING parquet LOCATION '" + folder
                + "'; INSERT INTO stored_bytes VALUES (x'6109')");
        restoreView("kept");
        restoreView("corrected");
        restoreView("dialect");
        for (String dialect : List.of("none", "postgres")) {
            sql().rows("SET bytea_dialect = " + dialect);
            assertThat(sql().row("SELECT * FROM released_kept")).isEqualTo("\\x09|key: a\t|true|\\x6109|2");
            assertThat(sql().row("SELECT * FROM released_dialect")).isEqualTo("\\x6109|\\x610927|[\\x6109]");
            assertThat(sql().row("SELECT * FROM released_corrected")).isEqualTo("true|3|NULL|1|true|A");
        }
    }

    @SuppressWarnings("unchecked") // Scala 2.13 erases the type of a changed map.
    private void restoreView(String name) throws Exception {
        sql().rows("CREATE VIEW released_" + name + " AS SELECT 1 AS a");
        SessionCatalog catalog = SPARK.sessionState().catalog();
        CatalogTable blank = catalog.getTableMetadata(new TableIdentifier("released_" + name));
        scala.collection.immutable.Map<String, String> stored = blank.storage().properties();
        for (String line : Files.readAllLines(LoadingContract.FIXTURES.resolve("spark-views/" + name + ".tsv"))) {
            stored = stored.$plus(new Tuple2<>(line.split("\t", 2)[0], line.split("\t", 2)[1]));
        }
        // The case class has other fields in each release, so they are told apart by their values.
        List<Object> fields = new ArrayList<>();
        for (int i = 0; i < blank.productArity(); i++) {
            Object field = blank.productElement(i);
            fields.add(
                    field == blank.schema()
                            ? StructType.fromDDL(stored.apply("schema"))
                            : field == blank.properties()
                                    ? stored
                                    : blank.viewText().equals(field) ? Option.apply(stored.apply("text")) : field);
        }
        Method copy = Stream.of(CatalogTable.class.getMethods())
                .filter(method -> method.getName().equals("copy"))
                .findAny()
                .orElseThrow();
        catalog.alterTable((CatalogTable) copy.invoke(blank, fields.toArray()));
    }
}
