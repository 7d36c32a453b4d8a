package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.LoadOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options that say what the databases' statements say. */
class FieldOptionsTest extends WithFiles {
    private static final String TWO = "id int, s string";

    @Test
    void postgresQuotesAnyPartOfAField() throws IOException {
        load("a.csv", "1,a\"b,\n\"c\n2,\"a\"\"b\"c\"\"\n3,\"\"\n4,\n", TWO, "written-by", "postgres")
                .assertEverySplitGives(List.of("1|ab,\nc", "2|a\"bc", "3|", "4|null"));
        load(
                        "a",
                        "1,'a\\'\\\\\\n''b'\\\n2,\"\n",
                        TWO,
                        "type",
                        "csv",
                        "written-by",
                        "postgres",
                        "quote",
                        "'",
                        "escape",
                        "\\")
                .assertEverySplitGives(List.of("1|a'\\\\nb\\", "2|\""));
        load("a.csv", "1,a\"b\n", TWO, "written-by", "postgres").assertFails("line 1: unclosed double quote");
        load("a.csv", "sep=;\n1;a\n", TWO, "written-by", "postgres").assertFails("line 1: wrong number");
    }

    @Test
    void anotherQuoteAndEscapeInCsv() throws IOException {
        assertThat(load("a", "1,$a,$$^$^^$\n2,'b\n", TWO, "type", "csv", "quote", "$", "escape", "^")
                        .rows())
                .containsExactly("1|a,$$^", "2|'b");
    }

    @Test
    void verticaEnclosesEscapedText() throws IOException {
        assertThat(load("a", "1|\"a|\\\"|b\"c\"\n2|\"\"\n3|a\"b\n\"4\"|\n", TWO, "type", "vertica", "quote", "\"")
                        .rows())
                .containsExactly("1|a|\"|b\"c", "2|", "3|a\"b", "4|null");
        load("a", "1|$a\\$", TWO, "type", "vertica", "quote", "$").assertFails("line 1: unclosed quote");
    }

    @Test
    void aTerminatorMakesLineEndsData() throws IOException {
        load("a", "1|a\nb|~2|\\|~\\~|~\n", TWO, "type", "vertica", "terminator", "|~", "split", "true")
                .assertEverySplitGives(List.of("1|a\nb", "2||~~"));
        assertThat(load("a", "1,\"#*\"#*2,#\r\n", TWO, "type", "csv", "terminator", "#*")
                        .rows())
                .containsExactly("1|#*", "2|#\r\n");
    }

    @Test
    void longRecordsCrossTheBuffer() throws IOException {
        for (int length = 8180; length < 8196; length++) {
            String text = "a".repeat(length);
            assertThat(load("a.csv", "1,\"" + text + "\"\"\"b\n2,c", TWO, "written-by", "postgres")
                            .rows())
                    .containsExactly("1|" + text + "\"b", "2|c");
            assertThat(load(
                                    "a",
                                    "1|\"" + text + "\\\"\"~~~~2|c",
                                    TWO,
                                    "type",
                                    "vertica",
                                    "quote",
                                    "\"",
                                    "terminator",
                                    "~~~~")
                            .rows())
                    .containsExactly("1|" + text + "\"", "2|c");
        }
    }

    @Test
    void whatIsWrittenWithThemIsReadBack() throws IOException {
        List<Object[]> rows = Stream.of("$", "a^", "^$", "~", "#~", "a\nb", ",|", "'")
                .map(text -> new Object[] {1, text.getBytes(UTF_8)})
                .toList();
        for (String type : List.of("csv", "vertica")) {
            for (String writer : List.of("postgres", "firebolt")) {
                Loads file = Loads.of(
                        folder.resolve("a"),
                        TWO,
                        "type",
                        type,
                        "written-by",
                        writer,
                        "quote",
                        "$",
                        "escape",
                        "^",
                        "terminator",
                        "#~",
                        "header",
                        "match");
                assertThat(file.write(rows).rows())
                        .isEqualTo(rows.stream().map(file::show).toList());
            }
        }
        Loads.of(folder.resolve("b"), TWO, "type", "csv", "column.id.force-quote", "true")
                .write(List.of(new Object[] {1, new byte[] {'a'}}, new Object[2]));
        assertThat(folder.resolve("b")).hasContent("\"1\",a\n,\n");
    }

    @Test
    void missingAndExtraFields() throws IOException {
        assertThat(load("a.csv", "1\n2,a\n", ID_AND_BYTES, "missing-fields", "null")
                        .rows())
                .containsExactly("1|null", "2|61");
        assertThat(load("a.csv", "1,a,b\n", TWO, "extra-fields", "drop").rows()).containsExactly("1|a");
        load("a.csv", "1,a,b\n", TWO, "missing-fields", "null").assertFails("3 for 2");
        load("a.csv", "1\n", TWO, "extra-fields", "drop").assertFails("1 for 2");
    }

    @Test
    void whichFieldsAreNull() throws IOException {
        Map.of("unquoted", "null,-", "quoted", "-,null", "always", "null,null", "never", "-,-")
                .forEach((when, expected) -> assertThat(assertDoesNotThrow(
                                () -> load("a.csv", "-\n\"-\"\n", "s string", "null", "-", "column.s.null-if", when)
                                        .rows()))
                        .containsExactly(expected.split(",", -1)));
        assertThat(load("a.csv", "1,\n2,-\n", TWO, "null", "-", "empty-as-null", "true")
                        .rows())
                .containsExactly("1|null", "2|null");
        assertThat(load("a.csv", "1,\n2,\\N\n", TWO, "empty-as-null", "false").rows())
                .containsExactly("1|", "2|null");
        load("a.csv", "1,\n", TWO, "column.s.not-null", "true").assertFails("column \"s\"", "NOT NULL");
    }

    @Test
    void aStringHasAtMostSoManyCharacters() throws IOException {
        byte[] text = "1,éé  \n2,ééé\n".getBytes(UTF_8);
        load("a.csv", text, TWO, "column.s.max-length", "2").assertFails("line 2", "too long for type varchar(2)");
        assertThat(load("a.csv", text, TWO, "column.s.max-length", "2", "too-long", "truncate")
                        .rows())
                .containsExactly("1|éé", "2|éé");
    }

    @Test
    void aHeaderMustMatch() throws IOException {
        assertThat(load("a", "id\ts\n1\ta\n", TWO, "type", "postgres", "header", "match")
                        .rows())
                .containsExactly("1|a");
        load("a.csv", "s,id\n", TWO, "header", "match")
                .assertFails("it has \"s\", \"id\", and the columns are \"id\", \"s\"");
        load("a.csv", "id\n", TWO, "header", "match").assertFails("does not match");
    }

    @Test
    void onlyMatchingPathsAreRead() throws IOException {
        assertThat(load("a.csv", "1,a\n", TWO, "path-regex", "/.*\\.csv").rows())
                .containsExactly("1|a");
        Loads other = load("a.txt", "junk", TWO, "path-regex", "/.*\\.csv");
        assertThat(other.batches(other.plan(), Split.whole(SourceFile.local(other.file()))))
                .isEmpty();
        assertThat(LoadOptions.of(Map.of("path-regex", "/a/b")).includes("s3a://bucket/a/b"))
                .isTrue();
    }

    @Test
    void limitsOnRejects() throws IOException {
        String[] values = {"rejects", folder + "/values", "rejects-for", "values"};
        assertThat(load("a.csv", "x,a\n2,b\n", TWO, values).rows()).containsExactly("2|b");
        load("a.csv", "x,a\n2\n", TWO, values).assertFails("line 2", "Only a row with a bad value");
        load("a.csv", "1,\377\n", TWO, values).assertFails("Only a row with a bad value");

        String[] total = {"rejects", folder + "/total", "max-total-rejects", "2"};
        assertThat(load("a.csv", "x,a\n2\n3,c\n", TWO, total).rows()).containsExactly("3|c");
        Loads second = load("b.csv", "1,a\ny,b\n", TWO, total);
        second.assertFails("line 2", "max-total-rejects");
        assertThat(second.rejects()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type=json,quote=$              | quote is for types csv, tsv and vertica
            terminator=~                   | terminator is for types
            type=csv,quote=ab              | quote must be one ASCII character
            type=csv,terminator=é          | one or more ASCII characters
            type=csv,quote=;,delimiter=;   | delimiter cannot hold the quote
            type=csv,terminator="          | terminator cannot hold the quote
            type=csv,terminator=;,delimiter=; | cannot start with the terminator
            type=vertica,quote=\\          | quote and escape must differ
            path-regex=(                   | no regular expression
            max-total-rejects=1            | needs the option rejects
            rejects-for=values             | needs the option rejects
            column.id.max-length=1         | needs a string column
            column.s.max-length=0          | from 1 up
            column.s.null-if=x             | unquoted, quoted, always, never
            """)
    void wrongOptionsAreNamed(String options, String message) {
        assertThatThrownBy(() ->
                        load("a.csv", "1,a\n", TWO, options.split("[=,]", -1)).rows())
                .hasMessageContaining(message);
    }

    @Test
    void someOptionsCannotWrite() {
        assertThatThrownBy(() -> Loads.of(folder.resolve("a"), TWO, "type", "csv", "path-regex", ".*")
                        .write(List.of()))
                .hasMessageContaining("only for reading");
        assertThatThrownBy(() -> Loads.of(folder.resolve("a"), TWO, "type", "vertica", "empty-as-null", "false")
                        .write(List.of()))
                .hasMessageContaining("nothing would stand for NULL");
    }
}
