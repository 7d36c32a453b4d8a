package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.flink.ByteaFlink;
import io.bytea.tests.Sql;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.PlanReference;
import org.apache.flink.table.api.TableEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A long VALUES is planned in another way than a short one, and must give the same. */
class LongValuesTest extends OnFlink {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "'é', -1, 9000000000, 1.25, 1e-3, CAST(0.1 AS FLOAT), TRUE, CAST(7 AS TINYINT), CAST('a' AS CHAR(3)),",
                "DATE '1969-12-31', TIME '03:04:05', TIMESTAMP '1969-12-31 23:59:58.123456', TO_TIMESTAMP_LTZ(1500, 3), CAST(NULL AS INT), CAST(1.255 AS DECIMAL(4, 2)), upper('a'),",
                "ARRAY[1],"
            })
    void eachTypeKeepsItsValue(String cells) {
        Function<Integer, List<String>> rows = count -> sql().rows("SELECT * FROM (VALUES "
                + String.join(",", Collections.nCopies(count, "(" + cells + "'\\xff'::bytea)")) + ") AS v");
        assertThat(rows.apply(40)).hasSize(40).containsOnly(rows.apply(1).get(0));
    }

    @Test
    void aPlanWithOneIsCompiledAndLoaded(@TempDir Path folder) throws Exception {
        TableEnvironment streaming = TableEnvironment.create(EnvironmentSettings.inStreamingMode());
        ByteaFlink.install(streaming);
        streaming.executeSql(
                "CREATE TABLE sink (b BYTES) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'bytea.type' = 'csv', 'path' = '"
                        + folder + "')");
        String plan = streaming
                .compilePlanSql("INSERT INTO sink VALUES " + String.join(",", Collections.nCopies(40, "('\\xff')")))
                .asJsonString();
        streaming.loadPlan(PlanReference.fromJsonString(plan)).execute().await();
        assertThat(Sql.linesIn(folder)).hasSize(40).containsOnly("\\xff");
    }
}
