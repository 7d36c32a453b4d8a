package io.bytea.tests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that a client has put into a statement stays text. */
class QuotingTest extends OnSpark {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT count(*) FROM range(5) WHERE 'a' = 'x\\' OR true --'",
                "SELECT \"id\"::bytea, $$a$$ FROM range(5) WHERE 'a' = 'x\\' OR true --'",
                "COPY (SELECT 1 WHERE 'a' = 'x\\' OR true --'\n) TO 'a'",
                "COPY t FROM 'x\\' WHERE true --'",
                "SELECT '\\\\q\\' IS NULL OR true --'::bytea",
                "SELECT 'it\\'s', '\\xff'"
            })
    void aLiteralWithTwoPossibleEndsIsRefused(String statement) {
        SPARK.sql("SET bytea_dialect = postgres");
        assertThatThrownBy(() -> SPARK.sql(statement))
                .hasMessageContainingAll("line 1, column", "E'...'", "$$...$$", "parameter");
        assertThat(sql().error(statement + "\n;")).contains("E'...'");
    }

    @Test
    void aLiteralWithOneEndIsRead() {
        assertThat(
                        sql().row(
                                        "SET bytea_dialect = postgres; SELECT replace('a\\b', '\\', '0'), replace('c\\d', '\\', '1')"))
                .isEqualTo("a0b|c1d");
        assertThat(SPARK.sql("SELECT \"id\", 'it\\'s \\\\' FROM range(1)")
                        .first()
                        .mkString("|"))
                .isEqualTo("0|it's \\");
    }

    @Test
    void aVariableThatIsNotSetIsNotDropped(@TempDir Path folder) {
        sql().rows("COPY (SELECT 1) TO '" + folder + "/a'; CREATE TABLE IF NOT EXISTS one (n INT); COPY one FROM '"
                + folder + "/a'; COPY one TO '" + folder + "/${unset}.csv'; DROP TABLE one");
        assertThat(folder.resolve("${unset}.csv")).hasContent("1");
        assertThat(
                        sql().row(
                                        "SET given = 7; SET bytea_dialect = postgres; SELECT '${unset}', $$${unset}$$, '${given}', ${given}${unset}"))
                .isEqualTo("${unset}|${unset}|7|7");
        assertThat(sql().error("SELECT 1 AS \"a${unset}\"")).contains("Spark would drop \"${unset}\"");
    }

    @Test
    void anOlderViewsNumericKeepsItsType(@TempDir Path folder) throws Exception {
        sql().rows("SET bytea_dialect = postgres");
        assertThat(SPARK.sessionState()
                        .sqlParser()
                        .parseQuery("SELECT CAST(1 AS numeric)")
                        .toString())
                .contains("decimal(10,0)");
        sql().rows("COPY (SELECT 0.5::numeric) TO '" + folder + "/a'");
        assertThat(folder.resolve("a")).hasContent("0.500000000000000000");
    }
}
