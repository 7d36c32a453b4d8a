package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.cli.flink.FlinkEngine;
import io.bytea.flink.ByteaFlink;
import io.bytea.tests.DatabaseContract;
import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables with no connector, and what else only Flink has of the databases' statements. */
class WarehouseTest extends OnFlink {
    @TempDir
    Path folder;

    @Test
    void aTableHasAFolderFromItsCreationToItsDrop() throws IOException {
        Sql sql = new Sql(new FlinkEngine(CLUSTER, false));
        assertThat(sql.rows("SET bytea_warehouse = '" + folder
                        + "/it''s'; CREATE TABLE `a/b` (id INT, p INT) PARTITIONED BY (p); SELECT * FROM `a/b`"))
                .isEmpty();
        sql.rows(
                "CREATE TABLE IF NOT EXISTS `a/b` (id INT); INSERT INTO `a/b` VALUES (1, 2); CREATE TEMPORARY TABLE twin LIKE `a/b`");
        assertThat(folder.resolve("it's").toFile().list()).hasSize(2);
        assertThat(sql.rows("SELECT * FROM twin")).isEmpty();
        assertThat(
                        sql.rows(
                                "CREATE TABLE made WITH ('connector' = 'datagen', 'number-of-rows' = '3') LIKE twin (EXCLUDING PARTITIONS); SELECT * FROM made"))
                .hasSize(3);
        Path table = Sql.filesIn(folder).get(0).getParent().getParent();
        assertThat(sql.table("id INT", Path.of(table.toString().replace("'", "''")), "type", "postgres-binary")
                        .rows("DROP TEMPORARY TABLE t; DROP TEMPORARY TABLE IF EXISTS `a/b`; SELECT * FROM `a/b`"))
                .containsExactly("1|2");
        sql.rows("DROP TABLE `a/b`; DROP TEMPORARY TABLE twin");
        assertThat(folder.resolve("it's")).isEmptyDirectory();
    }

    @Test
    void withoutTheSettingATableStaysFlinks() {
        TableEnvironment environment = TableEnvironment.create(EnvironmentSettings.newInstance()
                .inBatchMode()
                .withConfiguration(CLUSTER.clientConfiguration())
                .build());
        ByteaFlink.execute(environment, "CREATE TABLE t (id INT) WITH ('connector' = 'blackhole')");
        assertThatThrownBy(() -> {
                    ByteaFlink.execute(environment, "CREATE TABLE u (id INT)");
                    ByteaFlink.execute(environment, "SELECT * FROM u");
                })
                .hasStackTraceContaining("connector");
        assertThatThrownBy(() -> ByteaFlink.execute(environment, "COPY t FROM STDIN;\n\\."))
                .hasMessageContaining("SET bytea_warehouse");
        assertThatThrownBy(() -> ByteaFlink.execute(environment, "CREATE EXTERNAL TABLE e (id INT) URL = '/a\\b'"))
                .hasMessageContaining("backslash");
    }

    @Test
    void theTableApiAndStatementSetsKeepToALength() {
        sql().rows("CREATE TABLE narrow (b VARBINARY(1))");
        Table wide = BATCH.environment()
                .fromValues(DataTypes.ROW(DataTypes.FIELD("b", DataTypes.BYTES())), Row.of((Object) new byte[2]));
        assertThatThrownBy(() -> wide.executeInsert("narrow").await()).hasStackTraceContaining("2-byte value too long");
        assertThat(
                        sql().row(
                                        "CREATE TABLE two (b VARBINARY(2), c BINARY(2)); INSERT INTO two SELECT b, b FROM (VALUES (bytea(x'01'))) AS v(b) WHERE rand() < 2; SELECT * FROM two"))
                .isEqualTo("\\x01|\\x0100");
        assertThat(
                        sql().error(
                                        "EXECUTE STATEMENT SET BEGIN INSERT INTO narrow VALUES (x'01'); INSERT INTO narrow VALUES (x'0102'); END"))
                .contains("2-byte value too long");
        assertThat(
                        sql().row(
                                        "CREATE TABLE cut WITH ('connector' = 'filesystem', 'format' = 'bytea', 'bytea.type' = 'csv', 'path' = '"
                                                + folder
                                                + "') AS SELECT CAST(b AS VARBINARY(1)) AS b FROM (VALUES (x'0102')) AS v(b); SELECT * FROM cut"))
                .isEqualTo("\\x01");
    }

    @Test
    void aCompiledPlanKeepsToALength() {
        Sql sql = new Sql(new FlinkEngine(CLUSTER, true));
        sql.rows("CREATE TABLE narrow (b BINARY(1)); CREATE TABLE wide (b BYTEA); INSERT INTO wide VALUES (x'0102')");
        assertThat(sql.error(
                        "COMPILE PLAN '%s/plan.json' FOR INSERT INTO narrow SELECT * FROM wide; EXECUTE PLAN '%1$s/plan.json'"
                                .formatted(folder)))
                .contains("2-byte value too long for type binary(1)");
    }

    @Test
    void aStreamingCopyCommitsNothingAtItsCheckpoints() throws IOException {
        Sql sql = new Sql(new FlinkEngine(CLUSTER, true));
        sql.rows(
                "SET 'execution.checkpointing.interval' = '20 ms'; SET 'restart-strategy.type' = 'none'; CREATE TABLE t (id INT, p INT) PARTITIONED BY (p)");
        String rows = "1\t1\n".repeat(1_000_000);
        assertThat(sql.error("COPY t FROM STDIN;\n" + rows + "x\t1\n\\.\n")).contains("line 1000001");
        assertThat(sql.row("COPY t FROM STDIN;\n1\t1\n2\t2\n\\.\n")).isEqualTo("2|0");
        assertThat(sql.rows("SELECT * FROM t")).containsExactlyInAnyOrder("1|1", "2|2");
        assertThat(sql.error(
                        "CREATE TABLE slow (id INT) WITH ('connector' = 'datagen', 'rows-per-second' = '20', 'number-of-rows' = '40'); COPY slow TO '"
                                + folder + "/a'"))
                .contains("checkpoints cut the file");
        assertThat(folder.toFile().list()).isEmpty();
    }

    @Test
    void aRenamedTableTakesItsFolderAlongWhenItIsDropped() throws IOException {
        Sql sql = new Sql(new FlinkEngine(CLUSTER, false));
        sql.rows("SET bytea_warehouse = '" + folder + "'; CREATE TABLE `_t` (id INT); INSERT INTO `_t` VALUES (1)");
        assertThat(sql.row("ALTER TABLE `_t` RENAME TO u; ALTER TABLE u RENAME TO v; SELECT * FROM v"))
                .isEqualTo("1");
        sql.rows(
                "CREATE TABLE alias (id INT) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'bytea.owner' = 'v', 'path' = '"
                        + Sql.filesIn(folder).get(0).getParent() + "'); DROP TABLE alias");
        assertThat(Sql.filesIn(folder)).hasSize(1);
        sql.rows("DROP TABLE v");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void partitionsAreFoundUnderAHiddenRoot() {
        String table =
                "CREATE TABLE %s (id INT, p STRING) PARTITIONED BY (p) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'bytea.type' = 'csv', 'path' = '"
                        + folder + "/_root'%s);";
        sql().rows(table.formatted("hidden_parts", "") + "INSERT INTO hidden_parts VALUES (1, 'a/b'), (2, 'c')");
        assertThat(sql().row("SELECT * FROM hidden_parts WHERE p <> 'c'")).isEqualTo("1|a/b");
        assertThat(sql().error(table.formatted("hidden_matches", ", 'source.path.regex-pattern' = '.*'")
                        + "SELECT * FROM hidden_matches"))
                .contains("use bytea.path-regex");
    }

    @Test
    void anImportNeedsAPlaceForItsTables() {
        TableEnvironment tables = TableEnvironment.create(EnvironmentSettings.inBatchMode());
        ByteaFlink.execute(tables, "ATTACH '" + DatabaseContract.SHOP + "' AS shop");
        assertThatThrownBy(() -> ByteaFlink.execute(tables, "COPY FROM DATABASE shop"))
                .hasMessageContaining("SET bytea_warehouse");
        assertThatThrownBy(() -> ByteaFlink.execute(tables, "COPY FROM DATABASE shop (using 'orc')"))
                .hasMessageContaining("the catalog decides");
        assertThatThrownBy(() -> ByteaFlink.execute(tables, "INSERT INTO shop.app.customers (id) VALUES (1)"))
                .hasStackTraceContaining("only read");
    }
}
