package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.ExplainMode;
import org.apache.spark.sql.execution.SparkPlan;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningTest extends OnSpark {
    @TempDir
    static Path folder;

    /** 65,536 two-byte keys in order, in many row groups. */
    @BeforeAll
    static void writeKeys() {
        SPARK.range(0, 65_536, 1, 1)
                .selectExpr("bytea_from_unsigned(id, 2) AS b")
                .write()
                .option("parquet.block.size", 4096)
                .parquet(folder.resolve("keys").toString());
    }

    private static Dataset<Row> keys(String source) {
        return SPARK.read().format(source).load(folder.resolve("keys").toString());
    }

    @Test
    void callsAreGeneratedCodeAndFoldedFiltersArePushed() {
        Dataset<Row> query = keys("parquet").where("b = bytea_from_hex('8000')").selectExpr("encode(b, 'base64')");
        assertThat(query.queryExecution().executedPlan().toString())
                .containsPattern("\\*\\(1\\) Project \\[encode\\(b")
                .contains("EqualTo(b,");
        assertThat(query.queryExecution().explainString(ExplainMode.fromString("codegen")))
                .contains("Encodings.encode(");
        assertThat(query.first().getString(0)).isEqualTo("gAA=");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "bytea_starts_with(b, '\\x80')|256",
                "bytea_starts_with(b, '\\xff')|256",
                "bytea_starts_with(b, x'7fff')|1",
                "bytea_compare(b, '\\x0100') < 0|256",
                "bytea_in(b, '\\x8000', '\\x8001')|2",
                "b BETWEEN '\\x7fff'::bytea AND '\\x8000'::bytea|2"
            })
    void rangesSkipRowGroups(String filter, int matches) {
        for (String source : List.of("parquet", "bytea")) {
            Dataset<Row> query = keys(source).where(filter);
            assertThat(query.collectAsList()).hasSize(matches);
            SparkPlan scan =
                    query.queryExecution().executedPlan().collectLeaves().head();
            assertThat(scan.metrics().apply("numOutputRows").value()).isBetween((long) matches, 3000L);
        }
    }

    @Test
    void describeShowsOurText() {
        assertThat(sql().rows("DESCRIBE FUNCTION EXTENDED bytea_reverse").toString())
                .contains("bytea_reverse(b) - The bytes in reverse order.", "\\xa9c3");
    }

    @Test
    void theInterpreterAgreesWithGeneratedCode() {
        sql().rows("SET spark.sql.codegen.wholeStage = false; SET spark.sql.codegen.factoryMode = NO_CODEGEN");
        try {
            assertThat(
                            sql().row(
                                            "SELECT bytea_concat(id::bytea, 'a'), bytea_like(id::text::bytea, '_'), try_bytea_from_octal(id::text) FROM range(7, 8)"))
                    .isEqualTo("\\x000000000000000761|true|NULL");
        } finally {
            sql().rows("RESET spark.sql.codegen.wholeStage; RESET spark.sql.codegen.factoryMode");
        }
    }
}
