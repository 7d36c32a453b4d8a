package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.tests.DatabaseContract;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Iceberg and Delta beside our extension. It starts sessions of its own, and so runs alone. */
@EnabledIfSystemProperty(named = "lakehouse", matches = "true", disabledReason = "tests/matrix runs it")
class LakehouseTest {
    private static final String OURS = "io.bytea.spark.ByteaExtensions";

    @TempDir
    Path folder;

    private SparkSession spark;

    private void start(boolean oursFirst, String other, Map<String, Object> settings) {
        spark = SparkSession.builder()
                .master("local[1]")
                .config(settings)
                .config("spark.sql.extensions", oursFirst ? OURS + "," + other : other + "," + OURS)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 1)
                .config("spark.sql.warehouse.dir", folder.toString())
                .getOrCreate();
        spark.sql("SET bytea_dialect = postgres");
    }

    @AfterEach
    void stop() {
        spark.stop();
    }

    private List<String> rows(String sql) {
        return spark.sql(sql).collectAsList().stream()
                .map(row -> row.mkString("|"))
                .toList();
    }

    private void load(String format) {
        rows("CREATE TABLE t (id int, \"h\" bytea, at timestamptz) USING " + format);
        rows("INSERT INTO t VALUES (1, '\\xff80', NULL)");
        rows("COPY t FROM STDIN;\n2\t\\\\x00\t2024-01-02 03:04:05+00\n\\.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void iceberg(boolean oursFirst) {
        start(
                oursFirst,
                "org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions",
                Map.of(
                        "spark.sql.catalog.ice",
                        "org.apache.iceberg.spark.SparkCatalog",
                        "spark.sql.catalog.ice.catalog-impl",
                        "org.apache.iceberg.inmemory.InMemoryCatalog",
                        "spark.sql.defaultCatalog",
                        "ice"));
        rows("CREATE NAMESPACE db");
        rows("USE db");
        load("iceberg");
        rows("ALTER TABLE t WRITE ORDERED BY \"h\"");
        assertThat(
                        rows(
                                "CALL system.rewrite_data_files(table => 'db.t', strategy => 'sort', sort_order => 'id DESC', options => map('rewrite-all', 'true'))"))
                .singleElement()
                .asString()
                .startsWith("2|1|");
        assertThat(rows("SELECT id, h::text FROM t")).containsExactly("2|\\x00", "1|\\xff80");

        rows("CREATE VIEW v AS SELECT id FROM t WHERE h LIKE '\\xfe80'");
        assertThat(rows("SELECT * FROM v")).isEmpty();
        rows("CREATE VIEW lax AS SELECT 7 / 2 AS n");
        rows("SET bytea_strict = on");
        rows("CREATE VIEW kept AS SELECT 7 / 2 AS n");
        assertThat(rows("SELECT n FROM lax")).containsExactly("3.5");
        rows("RESET bytea_strict");
        assertThat(rows("SELECT n FROM kept")).containsExactly("3");
        rows("RESET bytea_dialect");
        assertThatThrownBy(() -> rows("SELECT * FROM v")).hasMessageContaining("SET bytea_dialect = 'postgres'");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void delta(boolean oursFirst) {
        start(
                oursFirst,
                "io.delta.sql.DeltaSparkSessionExtension",
                Map.of(
                        "spark.sql.catalog.spark_catalog",
                        "org.apache.spark.sql.delta.catalog.DeltaCatalog",
                        "spark.databricks.delta.snapshotPartitions",
                        1));
        load("delta");
        rows("OPTIMIZE t ZORDER BY (\"id\")");
        rows("UPDATE t SET h = '\\x01' WHERE h = '\\x00'");
        rows(
                "MERGE INTO t USING (SELECT 1 AS id UNION SELECT 3) AS s ON t.id = s.id WHEN MATCHED AND h = '\\xff80' THEN UPDATE SET h = '\\xff81' WHEN NOT MATCHED THEN INSERT (id, h) VALUES (s.id, '\\x02')");
        assertThat(rows("SELECT id, h::text FROM t ORDER BY h")).containsExactly("2|\\x01", "3|\\x02", "1|\\xff81");
    }

    @ParameterizedTest
    @ValueSource(strings = {"iceberg", "delta"})
    void aDumpIsImported(String format) {
        boolean isIceberg = format.equals("iceberg");
        start(
                true,
                isIceberg
                        ? "org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions"
                        : "io.delta.sql.DeltaSparkSessionExtension",
                isIceberg
                        ? Map.of(
                                "spark.sql.catalog.ice",
                                "org.apache.iceberg.spark.SparkCatalog",
                                "spark.sql.catalog.ice.type",
                                "hadoop",
                                "spark.sql.catalog.ice.warehouse",
                                folder.resolve("ice").toString())
                        : Map.of(
                                "spark.sql.catalog.spark_catalog",
                                "org.apache.spark.sql.delta.catalog.DeltaCatalog",
                                "spark.databricks.delta.snapshotPartitions",
                                1));
        String catalog = isIceberg ? "ice" : "spark_catalog";
        String copy = "COPY FROM DATABASE shop TO " + catalog + " (using '" + format + "'"
                + (isIceberg ? ")" : ", tables 'orders, customers')");
        rows("ATTACH '" + DatabaseContract.SHOP + "' AS shop");
        assertThat(rows(copy)).anyMatch(row -> row.startsWith("app.orders|3|has the rows"));
        assertThat(rows(
                        "SELECT o.id, key_prefix::text FROM %s.app.orders o JOIN %1$s.app.customers c ON c.id = customer WHERE digest = '\\xbeef'"
                                .formatted(catalog)))
                .containsExactly("2|\\x80c3");

        // A kill just after a table was made leaves it marked as unfinished.
        String mark = rows("SHOW TBLPROPERTIES " + catalog + ".app.orders ('bytea.import')")
                .get(0)
                .split("\\|", -1)[1];
        rows("ALTER TABLE " + catalog + ".app.orders SET TBLPROPERTIES ('bytea.import' = '"
                + mark.replaceFirst(":3$", ":-1") + "')");
        assertThat(rows(copy))
                .anyMatch(row -> row.startsWith("app.orders|3|has the rows"))
                .anyMatch(row -> row.startsWith("app.customers|2|skipped"));
        assertThat(rows("SELECT count(*) FROM " + catalog + ".app.orders")).containsExactly("3");
    }
}
