package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.tests.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.table.functions.ScalarFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class DeclaredTypesTest extends OnFlink {
    @TempDir
    Path folder;

    private Sql table(String columns, String text) throws IOException {
        return sql().table(columns, Files.writeString(folder.resolve("a.tsv"), text));
    }

    @Test
    void aNullInANotNullColumnIsABadRow() throws IOException {
        assertThat(table("id INT NOT NULL, b BYTEA", "1\ta\n\tb\n").error("SELECT * FROM t"))
                .contains("line 2, column \"id\"", "NOT NULL");
    }

    @Test
    void theDeclaredPrecisionIsApplied() throws IOException {
        String time = "1969-12-31 03:04:05.123956";
        assertThat(
                        table(
                                        "ts TIMESTAMP(3), tm TIME(0), a ARRAY<TIMESTAMP(0)>",
                                        time + "\t03:04:05.9\t{\"" + time + "\"}\n")
                                .row(
                                        "SELECT ts = TIMESTAMP '1969-12-31 03:04:05.124', tm = TIME '03:04:05', a[1] = TIMESTAMP '1969-12-31 03:04:05' FROM t"))
                .isEqualTo("true|true|true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json"})
    void flinksOwnTextLoadsWithWrittenBy(String format) {
        String columns = "b BYTES, s STRING, n DECIMAL(5, 0), ts TIMESTAMP_LTZ(3)";
        String rows =
                "SELECT b, s, CAST(100 AS DECIMAL(5, 0)), TO_TIMESTAMP_LTZ(1500, 3) FROM (VALUES (x'ff00', chr(39) || 'tis'), (CAST(NULL AS BYTES), 'a,\"b\"\\'), (x'fbff', '\\N')) AS v(b, s)";
        sql().rows(
                        "CREATE TEMPORARY TABLE own_%s (%s) WITH ('connector' = 'filesystem', 'format' = '%1$s', 'path' = '%s'); INSERT INTO own_%1$s %s"
                                .formatted(format, columns, folder, rows));
        assertThat(sql().table(columns, folder, "type", format, "written-by", "flink")
                        .rows("SELECT * FROM t"))
                .containsExactlyInAnyOrderElementsOf(sql().rows(rows));
    }

    @Test
    void arraysHaveTheirElementsClass() throws Exception {
        table("b ARRAY<BYTEA>, n ARRAY<INT>, m ARRAY<BIGINT NOT NULL>", "{a,NULL}\t{1,NULL}\t{2}\n");
        BATCH.environment().createTemporaryFunction("sizes", Sizes.class);
        assertThat(sql().row("SELECT sizes(b, n), m[1] FROM t")).isEqualTo("4|2");
    }

    public static final class Sizes extends ScalarFunction {
        private static final long serialVersionUID = 1L;

        public int eval(byte[][] bytes, Integer[] numbers) {
            return bytes.length + numbers.length;
        }
    }
}
