package io.bytea.internal.sql.statement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import io.bytea.internal.sql.Translator;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SparkSql;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.statement.Statement.Computed;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.ExternalTable;
import io.bytea.internal.sql.statement.Statement.Filler;
import io.bytea.internal.sql.statement.Statement.Input;
import io.bytea.internal.sql.statement.Statement.Loaded;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementsTest {
    private static Dialect dialect(Database database) {
        return new Dialect(new SparkSql(true, true, true, name -> false), true, database, false, false);
    }

    private static Optional<Statement> parse(String sql, Database database) {
        return Statements.parse(sql, dialect(database), text -> text.replace("${t}", "t"));
    }

    private static CopyFrom copy(String sql) {
        return (CopyFrom) parse(sql, Database.NONE).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT copy FROM t",
                "CREATE EXTERNAL TABLE t (url STRING) STORED AS PARQUET LOCATION '/a'",
                "CREATE EXTERNAL TABLE t (a INT) USING csv OPTIONS (url = 'a')",
                "COPY INTO t FROM '/a' FILEFORMAT = CSV",
                "CREATE PROJECTION p AS SELECT 1"
            })
    void anEnginesOwnIsLeftAlone(String sql) {
        assertThat(parse(sql, Database.NONE)).isEmpty();
    }

    /** With no dialect, so the clauses also choose the grammar. */
    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            DELIMITER ','                                   -> type=postgres delimiter=, header=false skip-blank-lines=false
            WITH CSV HEADER ESCAPE AS '\\' NULL 'x'          -> type=csv skip=1 escape=\\ null=x
            BINARY                                          -> type=postgres-binary
            (FORMAT 'native', FREEZE, LOG_VERBOSITY silent) -> type=native
            (HEADER MATCH, ENCODING 'LATIN1')               -> header=match encoding=LATIN1
            (HEADER off, ON_ERROR ignore, REJECT_LIMIT 3)   -> skip=0 rejects-for=values max-total-rejects=3
            CSV FORCE NULL a, b FORCE NOT NULL B, c         -> column.a.null-if=always column.b.null-if=quoted column.c.null-if=never
            (FORMAT csv, FORCE_NULL *)                      -> column.c.null-if=always
            (DATE_ORDER dmy)                                -> type=postgres date-order=dmy
            DATE_ORDER 'mdy'                                -> type=vertica date-order=mdy
            WITH DATE_ORDER = 'dmy'                         -> missing-fields=null date-order=dmy
            DIRECT                                          -> type=vertica too-long=truncate skip-blank-lines=true
            ON ANY NODE GZIP NO ESCAPE NO COMMIT            -> escape=none
            STREAM NAME 's' ENCLOSED BY '"' ESCAPE '^'      -> quote=" escape=^
            RECORD TERMINATOR '~' TRAILING NULLCOLS SKIP 2  -> terminator=~ missing-fields=null skip=2
            REJECTMAX 3 ENFORCELENGTH NULL AS 'x'           -> max-total-rejects=2 too-long=reject null=x
            PARQUET                                         -> type=parquet
            WITH TYPE = CSV HEADER = TRUE                   -> type=csv header=true missing-fields=null quotes=double
            WITH QUOTE = SINGLE_QUOTE NEWLINE = '#'         -> type=csv quote=' terminator=#
            WITH (NULL_STRING = 'x', EMPTY_FIELD_AS_NULL = FALSE) -> null=x empty-as-null=false
            MAX_ERRORS_PER_FILE = 2 ALLOW_COLUMN_MISMATCH = FALSE -> max-rejects=2 split=false missing-columns=error
            """)
    void clausesBecomeOptions(String clauses, String options) {
        assertThat(copy("COPY t FROM 'f' " + clauses).options().forColumns(List.of("a", "b", "c")).entrySet().stream()
                        .map(Object::toString))
                .contains(options.split(" ", -1));
    }

    @Test
    void columnLists() {
        assertThat(
                        copy("COPY ${t} (\"a\"\"\" FORMAT 'HEX', f FILLER LONG VARBINARY, g FILLER int8, c AS f(1, ')') || g) FROM 'f'")
                                .entries())
                .containsExactly(
                        Loaded.of("a\""),
                        new Filler("f", "BINARY"),
                        new Filler("g", "BIGINT"),
                        new Computed("c", "f(1, ')') || g"));
        assertThat(copy("COPY INTO t (a $2, b DEFAULT -1::int x, c) FROM 'f' WHERE a > 1 WITH HEADER = TRUE")
                        .entries())
                .containsExactly(new Loaded("a", "a", 2, null), new Loaded("b", "x", 0, "-1::int"), Loaded.of("c"));
        assertThat(copy("COPY t COLUMN OPTION (b FORMAT 'octal') FROM 'f'")
                        .options()
                        .general())
                .containsEntry("column.b.format", "octal");
    }

    @Test
    void dataIsNeitherLexedNorSubstituted() {
        assertThat(copy("copy t from stdin; -- rows\r\n'${t}\t/*\r\n \\.\n\\.\r\n")
                        .data())
                .isEqualTo("'${t}\t/*\r\n \\.\n");
        assertThat(copy("COPY t FROM LOCAL STDIN;\n\\.").data()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "*.csv, a/b.csv, true, false",
        "a?[b-d].(x), a1c.(x), true, true",
        "[!a]\\E*, b\\Ex, true, true",
        "[z-a], -, true, true",
        "a.*, ab, false, false"
    })
    void patterns(String glob, String path, boolean inFirebolt, boolean inVertica) {
        assertThat(path.matches(Globs.below("d", glob).pattern())).isEqualTo(inFirebolt);
        Input vertica = Globs.ofPath("d/" + glob);
        assertThat(vertica.path()).isEqualTo("d/");
        assertThat(path.matches(vertica.pattern())).isEqualTo(inVertica);
    }

    @Test
    void externalTables() {
        ExternalTable table = (ExternalTable) parse("""
                CREATE EXTERNAL TABLE "t" (a TEXT NULL, b BYTEA NOT NULL) URL = 'u' TYPE = CSV FIELD_DELIMITER = '\\t' SKIP_BLANK_LINES TRUE
                ALLOW_DOUBLE_QUOTES = FALSE ESCAPE_CHARACTER = NONE NEW_LINE_CHARACTER = '\\r' COMPRESSION = GZIP""", Database.NONE).orElseThrow();
        assertThat(table.definition().sql())
                .isEqualToNormalizingWhitespace("CREATE TABLE `t` (a STRING , b BINARY NOT NULL)");
        assertThat(table.options())
                .containsAllEntriesOf(Map.of(
                        "delimiter",
                        "\t",
                        "skip-blank-lines",
                        "true",
                        "quote",
                        "'",
                        "quotes",
                        "double",
                        "escape",
                        "NONE",
                        "terminator",
                        "\r",
                        "column.b.not-null",
                        "true"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            COPY t FROM PROGRAM 'x'                        -> PROGRAM is not supported (line 1, column 13); run the program
            COPY t TO PROGRAM 'x'                          -> PROGRAM is not supported
            COPY t FROM 'f' (FORMAT csv, OIDS)             -> clause "OIDS" (line 1, column 30
            COPY t FROM 'f' (DEFAULT 'x')                  -> DEFAULT is not supported
            COPY t FROM 'f' (FORMAT avro)                  -> FORMAT avro is not supported
            COPY t TO 'f' (FORMAT parquet)                 -> FORMAT parquet is not supported
            COPY t FROM 'f' (FORMAT xml)                   -> unknown FORMAT "xml"
            COPY t FROM 'f' (HEADER, HEADER)               -> HEADER is given twice
            COPY t FROM 'f' (HEADER 2)                     -> expected TRUE or FALSE
            COPY t FROM 'f' (ON_ERROR x)                   -> one of stop, ignore
            COPY t FROM 'f' (REJECT_LIMIT 1)               -> REJECT_LIMIT needs ON_ERROR ignore
            COPY t FROM 'f' (ON_ERROR ignore, REJECT_LIMIT 0) -> above zero
            COPY t FROM 'f' (QUOTE '"')                    -> QUOTE needs FORMAT csv
            COPY t FROM 'f' (FORMAT binary, NULL 'x')      -> NULL needs a delimited FORMAT
            COPY t FROM 'f' (FORMAT binary, HEADER)        -> HEADER needs a delimited FORMAT
            COPY t FROM 'f' (FORMAT csv, FORCE_QUOTE *)    -> cannot be used with COPY FROM
            COPY t TO 'f' (DATE_ORDER dmy)                 -> DATE_ORDER cannot be used with COPY TO
            COPY t TO 'f' (FORMAT csv, FORCE_NULL *)       -> cannot be used with COPY TO
            COPY t TO 'f' (HEADER MATCH)                   -> HEADER MATCH cannot
            COPY t TO 'f' (DELIMITER '\\t')                 -> single one-byte character
            COPY t TO 'f' (DELIMITER 'a')                  -> a small letter
            COPY t TO 'f' CSV QUOTE ','                    -> both the delimiter and the quote
            COPY t TO 'f' CSV NULL 'a,'                    -> NULL cannot hold
            COPY t TO 'f' WHERE a                          -> clause "WHERE"
            COPY t FROM 'f' WHERE a) OR (b                 -> clause ")"
            COPY t FROM 'f' WHERE (a                       -> not closed
            COPY t FROM 'f                                 -> unclosed quote
            COPY t FROM f                                  -> expected a string
            COPY t (a                                      -> expected a comma or a closing parenthesis
            COPY t FROM 'f'; DROP TABLE t                  -> another statement follows
            COPY t FROM STDIN                              -> there is no such line
            COPY t FROM 'f' WITH PARSER p()                -> PARSER is not supported (line 1, column 17)
            COPY t FROM 'f' FIXEDWIDTH COLSIZES (1)        -> FIXEDWIDTH is not supported
            COPY t WITH SOURCE s()                         -> SOURCE is not supported
            COPY t FROM 'f' LZO                            -> LZO is not supported
            COPY t FROM 'f' ON EACH NODE                   -> ON EACH NODE is not supported
            COPY t FROM 'f' NATIVE VARCHAR                 -> NATIVE VARCHAR is not supported
            COPY t FROM 'f' PARQUET(a=1)                   -> PARQUET with parameters
            COPY t FROM 'f' SKIP BYTES 1                   -> SKIP BYTES is not supported
            COPY t FROM 'f' ERROR TOLERANCE                -> ERROR TOLERANCE is not supported
            COPY t FROM 'f' SKIP 1 SKIP 2                  -> repeats or contradicts
            COPY t FROM 'f' SKIP x                         -> a whole number
            COPY t FROM 'f' DIRECT DELIMITER '||'          -> one ASCII character
            COPY t FROM 'f' DIRECT FAST                    -> clause "FAST"
            COPY t (a FORMAT 'YYYY') FROM 'f'              -> a FORMAT other than
            COPY t (a DELIMITER ',') FROM 'f'              -> DELIMITER for one column
            COPY t FROM 'f' WITH CREDENTIALS = (a = 'b')   -> CREDENTIALS is not supported
            COPY t FROM 'f' WITH TYPE = AVRO               -> AVRO is not supported
            COPY t FROM 'f' WITH TYPE = XML                -> unknown TYPE
            COPY t FROM 'f' WITH TYPE = CSV TYPE = CSV     -> TYPE is given twice
            COPY t FROM 'f' WITH QUOTE = BACKTICK          -> DOUBLE_QUOTE or SINGLE_QUOTE
            COPY t FROM 'f' WITH DATE_FORMAT = 'x'         -> DATE_FORMAT is not supported
            COPY t FROM 'f' MAX_ERRORS_PER_FILE = '5%'     -> give a number of rows
            COPY INTO t FROM 'f' LIMIT 1                   -> LIMIT is not supported
            COPY INTO t (a $source_file_name) FROM 'f'     -> the source column
            CREATE EXTERNAL TABLE t (a INT) OBJECT_PATTERN = '*' -> expected URL
            CREATE EXTERNAL TABLE t (a INT) URL = 'u' FAST = 1   -> clause "FAST"
            CREATE EXTERNAL TABLE t (a INT) URL = 'u' TYPE = (JSON PARSE_AS_TEXT = 'TRUE') -> PARSE_AS_TEXT is not
            CREATE EXTERNAL TABLE t (a INT PARTITION('x')) URL = 'u'    -> PARTITION is not supported
            CREATE EXTERNAL TABLE t (a INT) AS COPY (a AS 1) FROM 'f'   -> a column list with FILLER
            CREATE EXTERNAL TABLE t (a INT) AS COPY FROM STDIN          -> STDIN in an external table
            """)
    void whatIsRefusedIsNamed(String sql, String message) {
        assertThatThrownBy(() -> parse(sql, Database.NONE))
                .isInstanceOf(ByteaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aDialectHasOnlyItsOwnGrammar() {
        assertThatThrownBy(() -> parse("COPY t FROM 'f' DIRECT", Database.POSTGRES))
                .hasMessageContaining("clause \"DIRECT\"");
        assertThatThrownBy(() -> parse("COPY t FROM 'f' CSV", Database.VERTICA)).hasMessageContaining("clause \"CSV\"");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '"', textBlock = """
            a INT PRIMARY KEY NOT NULL, b INT UNIQUE                   -> a INT NOT NULL, b INT  -> 2
            PRIMARY KEY (a), CONSTRAINT c UNIQUE (a) ENABLED, a INT    -> a INT                  -> 2
            a INT NULL, UNIQUE (a), b INT DEFAULT NULL, PRIMARY KEY (a, b) -> a INT , b INT DEFAULT NULL -> 2
            unique INT, PRIMARY KEY (a) NOT ENFORCED                   -> unique INT, PRIMARY KEY (a) NOT ENFORCED -> 0
            b BINARY(2) DEFAULT 'a' UNIQUE                             -> b BINARY DEFAULT X'61' COMMENT 'bytea: binary(2)' -> 1
            b VARBINARY(2) COMMENT 'it''s'                             -> b BINARY COMMENT 'bytea: varbinary(2); it\\'s' -> 0
            """)
    void keysAreDroppedWithAWarning(String columns, String translated, int warnings) {
        Translation translation = Translator.translate("CREATE TABLE t (" + columns + ")", dialect(Database.POSTGRES));
        assertThat(translation.sql()).isEqualToIgnoringWhitespace("CREATE TABLE t (" + translated + ")");
        assertThat(translation.warnings()).hasSize(warnings).allMatch(warning -> warning.contains("has no effect"));
    }

    @Test
    void aDatabasesStatementsTakeTheirOptionsInEverySpelling() {
        assertThat(parse(
                        "attach database if not exists 'a\\b' as `d e` with (wide-numerics = string, SCHEMA_FILE 's', 'type.a.B.c' 'string');",
                        Database.NONE))
                .contains(new Statement.Attach(
                        "d e",
                        true,
                        Map.of("path", "a\\b", "wide-numerics", "string", "schema-file", "s", "type.a.b.c", "string")));
        assertThat(parse("DETACH IF EXISTS d", Database.VERTICA)).contains(new Statement.Detach("d", true));
        assertThat(parse("COPY FROM DATABASE d TO c (tables 'a, b')", Database.FIREBOLT))
                .contains(new Statement.CopyDatabase("d", "c", null, Map.of("tables", "a, b")));
        assertThat(parse("COPY FROM DATABASE d TO 'f/'", Database.POSTGRES))
                .contains(new Statement.CopyDatabase("d", null, "f/", Map.of()));
        Map.of(
                        "ATTACH 'a'",
                        "expected AS",
                        "ATTACH 'a' AS d (infinity null, 'Infinity' clamp)",
                        "given twice",
                        "COPY FROM DATABASE d (table 'a')",
                        "unknown option \"table\"; use schemas",
                        "DETACH d, e",
                        "unknown or misplaced",
                        "COPY t TO 'a' (TABLE t)",
                        "TABLE cannot be used with COPY TO")
                .forEach((sql, error) ->
                        assertThatThrownBy(() -> parse(sql, Database.NONE)).hasMessageContaining(error));
    }
}
