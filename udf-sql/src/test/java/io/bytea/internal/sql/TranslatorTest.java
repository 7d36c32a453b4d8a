package io.bytea.internal.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bytea.ByteaException;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.internal.sql.dialect.FlinkSql;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.dialect.SparkSql;
import io.bytea.internal.sql.lexer.Script;
import io.bytea.internal.sql.lexer.SettingChange;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranslatorTest {
    static final Dialect SPARK = dialect(EngineSql.Engine.SPARK, true);
    static final Dialect FLINK = dialect(EngineSql.Engine.FLINK, true);

    static Dialect dialect(EngineSql.Engine engine, boolean conforming) {
        return new Dialect(
                engine == EngineSql.Engine.SPARK
                        ? new SparkSql(true, true, true, "to_hex"::equals)
                        : new FlinkSql("to_hex"::equals),
                conforming,
                Database.NONE,
                false,
                false);
    }

    /** Blanks between tokens are no part of what a test pins. */
    static String squeezed(String sql) {
        return sql.replaceAll("\\s+(?=[,)])|(?<=[(,])\\s+", "")
                .replaceAll("\\s+", " ")
                .strip();
    }

    private static String translate(String sql, Dialect dialect) {
        return Translator.translate(sql, dialect).sql();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT text, bytea, e, t.bytea, a bytea, b AS text, e 'x' FROM bytea.text e WHERE map < bytea AND array > text",
                "SELECT 'a::bytea', `b::bytea`, \"c::bytea\", 'it''s' -- d::bytea '\n/* e::text \" */ FROM t",
                "SELECT /*+ BROADCAST(t) */ CAST(a AS STRING), TRY_CAST(a AS BINARY), x'80' FROM t",
                "SELECT transform(a, e -> e + 1), v:field.text, :bytea, ?, ${name}, 1e3, 1.e, DATE'2020-01-01', CASE'a' WHEN'a' THEN 1 ELSE'b' END",
                "SELECT encode('a\\nb', 'UTF-8'), decode(a, 'hex', 'b\\n'), decode('a\\n', f), to_hex('\\x41'), db.bytea_text('\\x41')",
                "CREATE TABLE bytea (bytea INT, text STRING, s STRUCT<bytea: INT, text STRING>, CONSTRAINT bytea PRIMARY KEY (bytea)) USING bytea OPTIONS (bytea 'x')",
                "CREATE VIEW v (a, bytea) AS SELECT a, b bytea FROM (SELECT a, 1 bytea FROM t)",
                "ALTER TABLE t ADD COLUMN bytea INT",
                "ALTER TABLE t RENAME COLUMN a TO bytea",
                "ALTER TABLE t DROP COLUMN bytea",
                "SHOW TABLES IN bytea 'a*'",
                "SET some.key=it's",
                "SELECT b FROM t WHERE b = x'80' AND c >= x'00'",
                "SELECT CAST(bytea AS INT), CAST(a AS ROW<bytea INT>)",
                ""
            })
    void otherSqlIsUnchanged(String sql) {
        assertThat(translate(sql, SPARK)).isEqualTo(sql);
        assertThat(translate(sql, FLINK)).isEqualTo(sql);
    }

    @Test
    void eachEnginesOwnFormsAreUnchanged() {
        for (String sql : List.of(
                "SELECT 'a\\'::bytea', r'\\', R\"'\", bytea(r'\\x41') /* a /* b */ c::bytea */",
                "SELECT a::int, a::binary, a::decimal(3, 1), a & ~b | c ^ d, a LIKE b ESCAPE '\\001', 0x1F, array[0], a != $$",
                "SELECT 'a\\'b' -- c \\\n d::bytea")) {
            assertThat(translate(sql, SPARK)).isEqualTo(sql);
        }
        for (String sql : List.of(
                "SELECT 'a\\', U&'\\0041', _UTF8'e', CAST(a AS BINARY(2)) /* a /* b */ // c::bytea",
                "SELECT a || b, CAST(a AS VARCHAR) FROM t MATCH_RECOGNIZE (PATTERN (p | q))")) {
            assertThat(translate(sql, FLINK)).isEqualTo(sql);
        }
    }

    @Test
    void randomSqlWithoutOurSyntaxIsUnchanged() {
        List<String> pieces = List.of(
                "SELECT",
                "text",
                "t.bytea",
                "e",
                "(",
                ")",
                ",",
                "'a::bytea'",
                "'E''x'''",
                "`::text`",
                "a < 1",
                "/* ' */",
                "-- \"\n",
                "CASE",
                "END",
                "[",
                "]",
                "1.5e-3",
                "->",
                ":p",
                "AS x",
                "é",
                "'\\\\'",
                "<",
                "CAST(text AS INT)",
                ";");
        Random random = new Random(4);
        for (int i = 0; i < 20_000; i++) {
            String sql = random.ints(random.nextInt(25), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(joining(" "));
            assertThat(translate(sql, i % 2 == 0 ? SPARK : FLINK)).isEqualTo(sql);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        a || t.b::bytea::text                         => a || bytea_cast_text(bytea(t.b))
        list IN (a::bytea) => list IN (bytea(a))
        overlay(a PLACING (b)::bytea FROM 1) => overlay(a PLACING bytea((b)) FROM 1)
        SELECT(a)::bytea, -1::bytea                   => SELECT bytea((a)), -bytea(1)
        f(a, b)[0].c::BINARY(2)                       => bytea_binary(f(a, b)[0].c, 2)
        NOT CASE WHEN a THEN b END::varbinary         => NOT bytea(CASE WHEN a THEN b END)
        max(a) FILTER (WHERE b) OVER (ORDER BY c)::bytea => bytea(max(a) FILTER (WHERE b) OVER (ORDER BY c))
        ?::bytea = :p::bytea AND v:f::bytea           => bytea(?) = bytea(:p) AND bytea(v:f)
        5::bigint::bytea::string                      => bytea(5::bigint)::string
        TRY_CAST('\\x41' AS VARBINARY(3))              => bytea_varbinary(try_bytea(r'\\x41' ), 3 )
        BYTEA 'it''s'                                 => bytea( r'it' r"'" r's')
        '\\'::text, 'a'                                => bytea_cast_text(r'\\'), 'a'
        E'\\x24{a}'                                    => r'$' r'{a}'
        decode(('\\000'), 'Escape')                    => decode((r'\\000'), 'Escape')
        CREATE TABLE t (a BYTEA NOT NULL, b MAP<BYTEA, STRUCT<bytea: ARRAY<bytea>>>) => CREATE TABLE t (a BINARY NOT NULL, b MAP<BINARY, STRUCT<bytea: ARRAY<BINARY>>>)
        ALTER TABLE t ADD COLUMNS a BYTEA, s.b BYTEA  => ALTER TABLE t ADD COLUMNS a BINARY, s.b BINARY
        ALTER TABLE t ADD COLUMNS (a BYTEA)           => ALTER TABLE t ADD COLUMNS (a BINARY)
        CREATE OR REPLACE FUNCTION f(a BYTEA) RETURNS BYTEA RETURN a => CREATE OR REPLACE FUNCTION f(a BINARY) RETURNS BINARY RETURN a
        DECLARE OR REPLACE VARIABLE v BYTEA           => DECLARE OR REPLACE VARIABLE v BINARY
        """)
    void translatesForSparkAndLeavesItsOwnOutputAlone(String sql, String expected) {
        assertThat(squeezed(translate(sql, SPARK))).isEqualTo(squeezed(expected));
        assertThat(translate(expected, SPARK)).isEqualTo(expected);
        assertThat(translate(expected, dialect(EngineSql.Engine.SPARK, false))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '^', textBlock = """
        a::int + 1, b::double precision         => CAST(a AS int) + 1, CAST(b AS double precision)
        a::timestamp(3) with local time zone    => CAST(a AS timestamp(3) with local time zone)
        INTERVAL '1' DAY::string, interval, a::real => CAST(INTERVAL '1' DAY AS string), interval, CAST(a AS FLOAT)
        a || b & ~c::bytea + 1 | f(d).e = g     => `|`(`&`(a || b, `~`(bytea(c) + 1)), f(d).e) = g
        CAST(a # b AS bytea[])                  => CAST(bytea_parts(`^`(a, b)) AS ARRAY<BYTES>)
        CREATE TABLE t (a int8[], b ROW<text text, c bool>) => CREATE TABLE t (a ARRAY<BIGINT>, b ROW<text STRING, c BOOLEAN>)
        """)
    void translatesWhatFlinksGrammarLacks(String sql, String expected) {
        assertThat(squeezed(translate(sql, FLINK))).isEqualTo(squeezed(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        'a\\', 'it''s', '\\x41', $a$ $$' $a$, "q`""r" => r'a\\', r"it's", R"\\x41", r" $$' ", `q``"r`
        '\\001"${a}'                            => R"" r'\\001"$' r'{a}'
        ARRAY[0x1F, 0o17, t.array[0]]           => ARRAY(31, 15, t.array[0])
        a LIKE 'b' ESCAPE ''                    => a LIKE bytea_like_escape('b' , '')
        SELECT a::text, b::text c, a IS DISTINCT FROM b::int FROM t => SELECT bytea_cast_text(a) AS `a`, bytea_cast_text(b) c, a IS DISTINCT FROM b::int FROM t
        """)
    void translatesADialectForSparkAndLeavesItsOwnOutputAlone(String sql, String expected) {
        Dialect postgres =
                new Dialect(new SparkSql(true, true, true, name -> false), true, Database.POSTGRES, false, false);
        assertThat(squeezed(translate(sql, postgres))).isEqualTo(squeezed(expected));
        assertThat(translate(expected, postgres)).isEqualTo(expected);
    }

    @Test
    void nonConformingLiteralsMayHoldAnyByte() {
        Dialect firebolt = dialect(EngineSql.Engine.FLINK, false);
        assertThat(translate("'\\xff\\x4\\'\\101'::bytea, '\\n'", firebolt))
                .isEqualTo("bytea('\\377\004''101'), '\\n'");
        assertThatThrownBy(() -> translate("'\\xff'::text", firebolt)).hasMessageContaining("UTF8");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
        SELECT 'a::bytea       => unclosed quote (line 1, column 8
        SELECT 1 /* a          => unclosed comment (line 1, column 10
        SELECT ::bytea         => no operand: a value must come before :: (line 1, column 8
        SELECT CAST(AS BYTEA)  => no operand: a value must come before AS (line 1, column 13
        SELECT a::binary(0)    => at least 1 and at most 1073741824 (line 1, column 18
        SELECT a::varbinary(-1) => column 21
        SELECT E'\\0'           => 0x00
        SELECT E'\\ud800'       => surrogate
        """)
    void badSyntaxIsRefusedWithItsPlace(String sql, String message) {
        assertThatThrownBy(() -> translate(sql, SPARK))
                .isInstanceOf(ByteaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aJumbleOfOurSyntaxIsTranslatedOrRefusedWithOurError() {
        List<String> pieces = List.of(
                ("SELECT CAST( TRY_CAST( AS ( ) ) , :: :: [ ] < > & | # ~ << >> || - * @ IS NOT NULL IN BETWEEN AND over ! = + . : a bytea text varchar long varbinary binary( uuid 2 0x1 "
                                + "row array interval day LIKE ESCAPE FROM FOR trim( substring( decode( CASE END CREATE ALTER TABLE SET DEFAULT "
                                + "'\\x00' '\\xz' '' E'\\\\' $$a$$ $$ \"q\" R\"\\x\" r'a' 'hex'")
                        .split(" "));
        Random random = new Random(10);
        int translated = 0;
        for (int i = 0; i < 100_000; i++) {
            String sql = random.ints(random.nextInt(14), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(joining(" "));
            boolean spark = random.nextBoolean();
            Dialect dialect = new Dialect(
                    spark ? new SparkSql(true, true, random.nextBoolean(), name -> false) : new FlinkSql(name -> false),
                    random.nextBoolean(),
                    List.of(Database.values()).get(random.nextInt(4)),
                    random.nextBoolean(),
                    false);
            Throwable failure = catchThrowable(
                    () -> Translator.translate(sql, dialect, (table, column) -> new DeclaredLength(true, 2).type()));
            translated += failure == null ? 1 : 0;
            assertThat(failure == null || failure instanceof ByteaException)
                    .as("%s: %s", sql, failure)
                    .isTrue();
        }
        assertThat(translated).isGreaterThan(50_000);
    }

    @Test
    void hugeStatementsAreTranslatedAndDeepOnesRefused() {
        assertThat(translate("'a'::bytea,".repeat(100_000), FLINK)).isEqualTo("bytea('a'),".repeat(100_000));
        assertThat(translate("a" + "::bytea".repeat(500), SPARK))
                .isEqualTo("bytea(".repeat(500) + "a" + ")".repeat(500));
        for (String deep :
                List.of("(".repeat(10_000) + "a" + ")::bytea".repeat(10_000), "a" + "::bytea".repeat(10_000))) {
            assertThatThrownBy(() -> translate(deep, SPARK)).hasMessageContaining("nested too deeply");
        }
    }

    @Test
    void settingsAreReadInEveryForm() {
        assertThat(Stream.of(
                                "SET bytea_output = 'Escape';",
                                "set 'bytea_output'='escape'",
                                "SET SESSION BYTEA_OUTPUT TO escape")
                        .map(sql -> SettingChange.parse(sql, FLINK).orElseThrow()))
                .containsOnly(new SettingChange(Setting.BYTEA_OUTPUT, "escape"));
        assertThat(SettingChange.parse("RESET standard_conforming_strings", SPARK))
                .hasValue(new SettingChange(Setting.STANDARD_CONFORMING_STRINGS, null));
        assertThat(SettingChange.parse("SET bytea_output.other = 1", SPARK)).isEmpty();
        assertThatThrownBy(() -> SettingChange.parse("SET bytea_output =\n octal", SPARK))
                .hasMessageContainingAll("hex or escape", "line 2, column 2");
    }

    @Test
    void scriptsAreCutAtTheRightSemicolons() {
        assertThat(statements(
                        ";SELECT ';' /* ; */, '\\'::bytea; -- ;\nBEGIN IF a THEN SELECT CASE WHEN b THEN 1 END; END IF; END;\n\nSELECT 'a'",
                        SPARK))
                .containsExactly(
                        "1 SELECT ';' /* ; */, '\\'::bytea",
                        "2 BEGIN IF a THEN SELECT CASE WHEN b THEN 1 END; END IF; END",
                        "4 SELECT 'a'");
        assertThat(statements("EXECUTE STATEMENT SET BEGIN INSERT a; INSERT b; END; SELECT 'a\\'; -- end", FLINK))
                .containsExactly("1 EXECUTE STATEMENT SET BEGIN INSERT a; INSERT b; END", "1 SELECT 'a\\'");
        assertThat(statements("TABLE a /*+ OPTIONS('k' = ';') */; TABLE b /* c */", FLINK))
                .containsExactly("1 TABLE a /*+ OPTIONS('k' = ';') */", "1 TABLE b");
    }

    private static List<String> statements(String text, Dialect dialect) {
        Script script = new Script(text);
        return Stream.generate(() -> script.next(dialect))
                .takeWhile(Optional::isPresent)
                .map(next -> next.get().line() + " " + next.get().sql())
                .toList();
    }

    @Test
    void aNameAfterADotIsQuotedForFlink() {
        assertThat(translate("SELECT t.user, a.f(1) FROM d.app.order t", FLINK.of(Database.POSTGRES)))
                .isEqualTo("SELECT t.`user`, a.f(1) FROM d.`app`.`order` t");
        assertThat(translate("SELECT t.a FROM d.information_schema.tables t", FLINK))
                .isEqualTo("SELECT t.a FROM d.information_schema.`tables` t");
        assertThat(translate("RESET table.local-time-zone", FLINK.of(Database.POSTGRES)))
                .isEqualTo("RESET table.local-time-zone");
    }
}
