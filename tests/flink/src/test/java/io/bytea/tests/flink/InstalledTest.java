package io.bytea.tests.flink;

import static java.util.stream.Collectors.joining;
import static org.apache.flink.table.api.Expressions.$;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.flink.ByteaFlink;
import io.bytea.tests.Sql;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.table.api.CompiledPlan;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.PlanReference;
import org.apache.flink.table.api.PlannerConfig;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.types.Row;
import org.apache.flink.util.CollectionUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code install} gives an environment's own methods, behind the planner loader. */
class InstalledTest extends OnFlink {
    private static final String IDS =
            "CREATE TABLE ids (id TINYINT%s) WITH ('connector' = 'datagen', 'number-of-rows' = '4', 'fields.id.kind' = 'sequence', 'fields.id.start' = '-1', 'fields.id.end' = '2')";

    /** A user's function with the name of one that the typed pass knows. */
    public static final class Mine extends ScalarFunction {
        private static final long serialVersionUID = 1L;

        public String eval(byte[] value) {
            return "mine " + value.length;
        }
    }

    /** A user's planner configuration. */
    private static final class Theirs implements PlannerConfig {}

    private static TableEnvironment plain(boolean streaming) {
        EnvironmentSettings.Builder settings =
                EnvironmentSettings.newInstance().withConfiguration(CLUSTER.clientConfiguration());
        return TableEnvironment.create((streaming ? settings.inStreamingMode() : settings.inBatchMode()).build());
    }

    private static TableEnvironment installed(boolean streaming) {
        TableEnvironment environment = plain(streaming);
        ByteaFlink.install(environment);
        return environment;
    }

    private static List<String> rows(TableResult result) {
        return CollectionUtil.iteratorToList(result.collect()).stream()
                .map(Row::toString)
                .toList();
    }

    @Test
    void theStockMethodsUnderstandItAll() {
        assertThatThrownBy(() -> Class.forName("org.apache.calcite.sql.SqlNode"))
                .isInstanceOf(ClassNotFoundException.class);
        TableEnvironment environment = installed(false);
        environment.executeSql(IDS.formatted(""));
        environment.executeSql("SET bytea_dialect = 'postgres'");
        environment.createTemporaryFunction("crc32", Mine.class);
        assertThat(rows(environment
                        .sqlQuery(
                                "SELECT (b || 'a')::text, crc32(b) FROM (SELECT id::bytea AS \"b\" FROM ids) WHERE b IN ('\\xff', '\\002')")
                        .execute()))
                .containsExactlyInAnyOrder("+I[\\xff61, mine 1]", "+I[\\x0261, mine 1]");
        assertThat(rows(environment
                        .sqlQuery("SELECT id, id::bytea AS b FROM ids")
                        .where($("b").in(new byte[] {1}, new byte[] {-1}))
                        .select($("id"))
                        .execute()))
                .containsExactlyInAnyOrder("+I[-1]", "+I[1]");
    }

    @Test
    void computedColumnsAndUpdatesAreTyped() {
        TableEnvironment environment = installed(false);
        environment.executeSql(IDS.formatted(", r BYTEA, k AS id::bytea || '\\x00', n AS length(r) >= 0"));
        environment.executeSql("ALTER TABLE ids ADD e AS position('\\xff' IN id::bytea)");
        environment.executeSql("CREATE TABLE more (m AS reverse(r)) LIKE ids");
        assertThat(environment
                        .from("more")
                        .getResolvedSchema()
                        .getColumn("m")
                        .orElseThrow()
                        .getDataType())
                .hasToString("BYTES");
        environment.executeSql("SET bytea_dialect = vertica");
        assertThat(rows(environment.executeSql("SELECT k::text, n, e FROM ids WHERE id < 0")))
                .containsExactly("+I[\\377\\000, true, 1]");
        environment.executeSql(
                "CREATE TABLE sink (b LONG VARBINARY(9), c RAW) WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = 'none')");
        assertThat(environment.from("sink").getResolvedSchema().getColumnDataTypes())
                .hasToString("[VARBINARY(9), VARBINARY(80)]");
        // No connector of Flink's own can run this, which it says only of a statement that is valid.
        assertThatThrownBy(() -> environment.executeSql("UPDATE sink SET b = '\\x01' WHERE c = 'a'"))
                .hasMessageContaining("SupportsRowLevelUpdate");
    }

    @Test
    void valuesAfterInAreNotCutToTheDeclaredLength() {
        assertThat(
                        sql().row(
                                        "SELECT f IN ('\\x61', '\\x610000'), f IN ('\\x6100', '\\x00'), v NOT IN (x'6100ff', x'00'), bytea_max(E'\\\\x01') FROM (SELECT CAST(s AS BINARY(2)) AS f, CAST(CAST(s AS BINARY(2)) AS VARBINARY(2)) AS v FROM (VALUES ('a'), ('a')) AS t(s)) GROUP BY f, v"))
                .isEqualTo("false|true|true|\\x01");
    }

    @Test
    void aUsersPlannerConfigurationIsKeptWheneverItIsSet() {
        TableEnvironment environment = plain(false);
        environment.getConfig().setPlannerConfig(new Theirs());
        ByteaFlink.install(environment);
        assertThat(environment.getConfig().getPlannerConfig().unwrap(Theirs.class))
                .isPresent();
        Theirs later = new Theirs();
        environment.getConfig().setPlannerConfig(later);
        environment.executeSql(IDS.formatted(""));
        assertThat(rows(environment.executeSql("SELECT count(*) FROM ids WHERE id::bytea IN (x'01', x'02')")))
                .containsExactly("+I[2]");
        assertThat(environment.getConfig().getPlannerConfig().unwrap(Theirs.class))
                .containsSame(later);
    }

    /** We walk each statement's nodes, and those of many kinds have parts that are left out. */
    @Test
    void everyKindOfStatementIsParsedAsItIsWithoutUs() {
        String statements = """
            SHOW TABLES; SHOW VIEWS; SHOW FULL MODULES; SHOW CATALOGS; SHOW DATABASES LIKE 'a'; SHOW CURRENT CATALOG; SHOW JARS
            SHOW USER FUNCTIONS; SHOW COLUMNS FROM ids LIKE 'i%'; SHOW CREATE TABLE ids; SHOW PARTITIONS ids; SHOW JOBS; SHOW PROCEDURES
            DESCRIBE ids; DESCRIBE CATALOG default_catalog; USE default_database; USE CATALOG c; USE MODULES core; UNLOAD MODULE m
            LOAD MODULE m WITH ('a' = 'b'); CREATE CATALOG c WITH ('type' = 'generic_in_memory'); DROP CATALOG c; CREATE DATABASE d
            ALTER DATABASE default_database SET ('a' = 'b'); DROP DATABASE d; CREATE FUNCTION f AS 'a.B'; DROP FUNCTION f; ADD JAR 'a'
            ALTER TABLE ids RENAME TO j; ALTER TABLE ids SET ('a' = 'b'); ALTER TABLE ids RESET ('a'); ALTER TABLE ids RENAME id TO j
            ALTER TABLE ids ADD (n INT FIRST, m AS id + 1 AFTER id); ALTER TABLE ids MODIFY id INT; ALTER TABLE ids DROP WATERMARK
            ALTER TABLE ids ADD PRIMARY KEY (id) NOT ENFORCED; ALTER TABLE ids DROP PRIMARY KEY; ALTER TABLE ids ADD PARTITION (id = 1)
            ALTER TABLE ids DROP PARTITION (id = 1); ALTER TABLE ids ADD DISTRIBUTION BY (id); DROP TABLE ids; DROP VIEW IF EXISTS v
            CREATE TABLE u (a INT PRIMARY KEY NOT ENFORCED, m TIMESTAMP(3) METADATA, WATERMARK FOR m AS m) DISTRIBUTED INTO 2 BUCKETS
            CREATE OR REPLACE TABLE u WITH ('a' = 'b') AS SELECT max(id) AS m FROM ids; CREATE VIEW v (a) COMMENT 'c' AS VALUES (1)
            ANALYZE TABLE ids COMPUTE STATISTICS; TRUNCATE TABLE ids; DELETE FROM ids WHERE id = 1; CALL p(1); STOP JOB 'a'; HELP
            COMPILE PLAN 'a' FOR INSERT INTO ids VALUES (1); EXECUTE PLAN 'a'
            BEGIN STATEMENT SET; END; SET; SET a=it's; SET 'a' = 'b'; RESET 'a'; RESET; TABLE ids; SELECT nothing; SELECT FROM""";
        List<List<String>> outcomes = Stream.of(plain(true), installed(true))
                .map(environment -> {
                    environment.executeSql(IDS.formatted(""));
                    // EXPLAIN is wrapped, to hide keys, so its text is compared.
                    Object plan = environment
                            .executeSql("EXPLAIN CHANGELOG_MODE SELECT min(id) FROM ids")
                            .collect()
                            .next();
                    return Stream.concat(
                                    Stream.of(plan.toString()),
                                    Stream.of(statements.split("; |\\n"))
                                            .map(statement ->
                                                    statement + ": " + outcomeOfParsing(environment, statement)))
                            .toList();
                })
                .toList();
        assertThat(outcomes.get(1)).containsExactlyElementsOf(outcomes.get(0));
    }

    private static String outcomeOfParsing(TableEnvironment environment, String statement) {
        try {
            return ((TableEnvironmentInternal) environment)
                    .getParser()
                    .parse(statement)
                    .get(0)
                    .getClass()
                    .getName();
        } catch (RuntimeException refused) {
            return refused.toString();
        }
    }

    @Test
    void anEnvironmentThatIsNotFlinksOwnIsRefused() {
        TableEnvironment real = plain(false);
        TableEnvironment wrapped = (TableEnvironment) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TableEnvironment.class},
                (proxy, method, arguments) -> method.invoke(real, arguments));
        assertThatThrownBy(() -> ByteaFlink.install(wrapped)).hasMessageContaining("that Flink created");
    }

    @Test
    void compiledPlansWithEncodeLoad(@TempDir Path folder) throws Exception {
        String insert =
                "INSERT INTO results SELECT DECODE(ENCODE(CAST(id AS STRING), 'UTF-8'), 'UTF-8') || %s FROM ids WHERE %s";
        TableEnvironment stock = plain(true);
        TableEnvironment ours = installed(true);
        for (TableEnvironment environment : List.of(stock, ours)) {
            environment.executeSql(IDS.formatted(""));
            environment.executeSql(
                    "CREATE TABLE results (s STRING) WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '"
                            + folder + "')");
        }
        String many = IntStream.range(0, 20).mapToObj("'\\xee%02x'"::formatted).collect(joining(", "));
        for (CompiledPlan plan : List.of(
                stock.compilePlanSql(insert.formatted("'s'", "id = 1")),
                ours.compilePlanSql(insert.formatted(
                        "ENCODE(id::bytea, 'hex')",
                        "id::bytea IN ('\\x02', '\\x03') OR reverse(id::bytea) IN ('\\xff', " + many + ")")))) {
            ours.loadPlan(PlanReference.fromJsonString(plan.asJsonString()))
                    .execute()
                    .await();
        }
        assertThat(Sql.linesIn(folder)).containsExactlyInAnyOrder("1s", "202", "-1ff");
    }

    @Test
    void aStatementWithoutBytesGetsThePlanThatItGetsWithoutUs() {
        for (boolean streaming : List.of(false, true)) {
            List<String> plans = Stream.of(plain(streaming), installed(streaming))
                    .map(environment -> {
                        environment.executeSql(IDS.formatted(", s STRING"));
                        return environment.explainSql(
                                "WITH q AS (SELECT id, s || '\\x41' AS k, CAST(id AS INT) AS n FROM ids WHERE s LIKE 'a%' AND s IN ('\\001', 'b', 'ab')) SELECT trim(substring(k FROM 2)), min(n), count(DISTINCT id) FROM q GROUP BY trim(substring(k FROM 2)) UNION ALL SELECT '\\x00', 1, 2");
                    })
                    .toList();
            assertThat(plans.get(1)).isEqualTo(plans.get(0));
        }
    }
}
