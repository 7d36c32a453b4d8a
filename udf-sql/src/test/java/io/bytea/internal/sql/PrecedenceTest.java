package io.bytea.internal.sql;

import static io.bytea.internal.sql.TranslatorTest.FLINK;
import static io.bytea.internal.sql.TranslatorTest.SPARK;
import static io.bytea.internal.sql.TranslatorTest.squeezed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SparkSql;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrecedenceTest {
    private static final Dialect SPARK_3 =
            new Dialect(new SparkSql(true, true, false, name -> false), true, Database.NONE, false, false);

    private static String translate(String sql, Dialect dialect) {
        return squeezed(Translator.translate(sql, dialect).sql());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            a << 8 | b                 => `<<`(a, 8) | b
            a | b & c                  => (a | b) & c
            a & 1<<3 <> 0              => `<<`(a & 1, 3) <> 0
            a>>-1                      => `>>`(a, -1)
            a | b # c & d              => ((a | b) ^ c) & d
            ~a + 1 & -b * 2            => ~(a + 1) & -b * 2
            a || b + 1 || c            => a || (b + 1) || c
            a | b ^ c & d              => a | b ^ c & d
            a | b & c >>> 1            => a | b & c >>> 1
            a | b & c @@ d             => a | b & c @@ d
            a ^ 1 > 0 AND a | b & c > 0 => a ^ 1 > 0 AND (a | b) & c > 0
            a LIKE b = c IN (d)        => (a LIKE b) = (c IN (d))
            a = b IS NULL              => a = b IS NULL
            a IS NULL = b              => (a IS NULL) = b
            a NOT BETWEEN b | c & d AND e = f => (a NOT BETWEEN (b | c) & d AND e) = f
            transform(a, x -> x | 1 & y) => transform(a, x -> (x | 1) & y)
            position(a IN (b) || c + 1) => position(a IN (b) || (c + 1))
            SELECT a, offset - 1 | 2 & 3 FROM t => SELECT a, (offset - 1 | 2) & 3 FROM t
            SELECT DISTINCT -a | b & c => SELECT DISTINCT (-a | b) & c
            sum(a) OVER w | CASE WHEN a THEN b | c & d END & 1 => (sum(a) OVER w | CASE WHEN a THEN (b | c) & d END) & 1
            UPDATE t SET a = b LIKE c, d = e | f & g => UPDATE t SET a = (b LIKE c), d = (e | f) & g
            """)
    void sparkGetsPostgresGrouping(String sql, String expected) {
        Dialect postgres = SPARK.of(Database.POSTGRES);
        assertThat(translate(sql, postgres)).isEqualTo(squeezed(expected));
        assertThat(translate(expected, postgres)).isEqualTo(squeezed(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '"', textBlock = """
            a << 8 | b                       => `|`(`<<`(a, 8), b)
            a + 1 || b * 2                   => (a + 1) || (b * 2)
            a IS DISTINCT FROM b = c         => a IS DISTINCT FROM (b = c)
            s SIMILAR TO (p)::text           => s SIMILAR TO bytea_cast_text((p))
            ORDER BY a DESC OFFSET (1)::int8 => ORDER BY a DESC OFFSET 1
            ORDER BY a DESC OFFSET (?)::int8 => ORDER BY a DESC OFFSET CAST((?) AS BIGINT)
            a IN (1, 2)::int                 => CAST(a IN (1, 2) AS int)
            INTERVAL '1-2' YEAR TO MONTH::text => bytea_cast_text(INTERVAL '1-2' YEAR TO MONTH)
            JSON_OBJECT(KEY f(a)::text VALUE (b)::text) => JSON_OBJECT(KEY bytea_cast_text(f(a)) VALUE bytea_cast_text((b)))
            offset::text || first(a)::text   => bytea_cast_text(offset) || bytea_cast_text(first(a))
            VALUES -1 & 2                    => VALUES `&`(-1, 2)
            """)
    void flinkGetsPostgresGrouping(String sql, String expected) {
        assertThat(translate(sql, FLINK.of(Database.POSTGRES))).isEqualTo(squeezed(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ALTER TABLE t ADD COLUMN value MAP<INT, ARRAY<INT>> COMMENT 'a'",
                "CREATE FUNCTION f(a STRUCT<b: ARRAY<INT>> DEFAULT NULL) RETURNS ARRAY<ARRAY<INT>> RETURN a",
                "SELECT count(*), t.*, sum(a) OVER (ORDER BY a ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) FROM t",
                "SHOW TABLES IN a LIKE 'b'",
                "FROM t |> WHERE a = 1 |> SELECT f(k => a)"
            })
    void symbolsThatAreNoOperatorsAreLeftAlone(String sql) {
        for (Dialect engine : List.of(SPARK, SPARK_3, FLINK)) {
            assertThat(Translator.translate(sql, engine.of(Database.POSTGRES)).sql())
                    .isEqualTo(sql);
        }
    }

    @Test
    void withNoDialectOrInAStoredViewTheEnginesGroupingStays() {
        String sql = "1 << 2 | 6 & 3 || a + 1";
        assertThat(translate(sql, SPARK)).isEqualTo(sql);
        assertThat(translate(sql, SPARK.of(Database.POSTGRES).forStoredText())).isEqualTo(sql);
        assertThat(translate("1 | 2 << 3 & 4", SPARK_3)).isEqualTo("1 | `<<`(2,3) & 4");
        assertThat(translate("a + 1 || b * 2", FLINK)).isEqualTo("a + 1 || b * 2");
    }

    @Test
    void anOperatorIsNotRewrittenBesideAnUnknownOne() {
        assertThatThrownBy(() -> translate("SELECT a @@ b & c", FLINK))
                .hasMessageContainingAll("how & groups", "add parentheses", "column 15");
    }

    @Test
    void aBackslashEndsALiteralBeforeACastUnlessSparksReadingIsWellFormed() {
        assertThat(translate("SELECT 'C:\\'::text, '-'", SPARK)).isEqualTo("SELECT bytea_cast_text(r'C:\\'),'-'");
        assertThat(translate("SELECT 'C:\\'::text, '-', 'D:\\'::text, ''", SPARK))
                .isEqualTo("SELECT bytea_cast_text(r'C:\\'),'-',bytea_cast_text(r'D:\\'),''");
        assertThat(translate("SELECT 'a\\'::text' || '-'", SPARK)).isEqualTo("SELECT 'a\\'::text' || '-'");
    }

    @Test
    void longChainsNeedNoDeepStack() {
        String chain = "a" + " || a".repeat(100_000);
        assertThat(translate(chain, FLINK.of(Database.POSTGRES))).isEqualTo(chain);
        assertThatThrownBy(() -> translate("- ".repeat(100_000) + "a", FLINK))
                .hasMessageContaining("nested too deeply");
    }
}
