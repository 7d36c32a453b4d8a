package io.bytea.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SparkSql;
import io.bytea.internal.sql.lexer.Script;
import io.bytea.internal.sql.statement.Statements;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScriptInputTest {
    private static final Dialect DIALECT =
            new Dialect(new SparkSql(true, true, true, name -> false), true, Database.NONE, false, false);

    /** Gives each statement after its line, and each COPY's data, with a character for each byte. */
    private static List<String> read(ScriptInput script) throws IOException {
        List<String> found = new ArrayList<>();
        for (Optional<Script.Statement> next = script.next(DIALECT); next.isPresent(); next = script.next(DIALECT)) {
            found.add(next.get().line() + ":" + next.get().sql());
            if (Statements.findStdin(next.get().sql(), DIALECT) >= 0) {
                ByteArrayOutputStream data = new ByteArrayOutputStream();
                found.add(script.copyData(data) ? data.toString(ISO_8859_1) : "no end");
            }
        }
        return found;
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(ISO_8859_1));
    }

    @Test
    void dataIsCopiedAsItIsAndLinesAreCountedPastIt() throws IOException {
        String script =
                "\357\273\277SELECT '\303\251';\nCOPY t FROM STDIN ESCAPE '\\'; SELECT 2;\r\n\377';\r\n\\.x\n\\.\r\nSELECT 3; COPY t FROM stdin;\na";
        assertThat(read(new ScriptInput(bytes(script), null)))
                .containsExactly(
                        "1:SELECT 'é'",
                        "2:COPY t FROM STDIN ESCAPE '\\'",
                        "\377';\r\n\\.x\n",
                        "2:SELECT 2",
                        "6:SELECT 3",
                        "6:COPY t FROM stdin",
                        "no end");
    }

    @Test
    void statementsAndLinesMayBeLongerThanTheBuffer() throws IOException {
        String statement = "SELECT '" + "é;\n".repeat(900_000) + "'";
        String line = "a".repeat(5_000_000) + "\\.\n";
        assertThat(read(ScriptInput.of(statement + ";COPY t FROM STDIN;\n" + line + "\\.\nSELECT 1", null)).stream()
                        .map(String::hashCode))
                .containsExactlyElementsOf(
                        Stream.of("1:" + statement, "900001:COPY t FROM STDIN", line, "900004:SELECT 1")
                                .map(String::hashCode)
                                .toList());
    }

    @Test
    void aScriptIsInUtf8OrMarkedAsUtf16() throws IOException {
        assertThat(read(new ScriptInput(
                        new ByteArrayInputStream("SELECT 'é'".getBytes(StandardCharsets.UTF_16)), null)))
                .containsExactly("1:SELECT 'é'");
        assertThatThrownBy(() -> read(new ScriptInput(bytes("SELECT 1; SELECT '\351'"), null)))
                .isInstanceOf(CharacterCodingException.class);
    }

    @Test
    void binaryDataFromAnotherStreamHasNoEndMarker() throws IOException {
        String twice = "COPY t FROM STDIN; COPY t FROM STDIN";
        assertThat(read(ScriptInput.of(twice, ScriptInput.buffer(bytes("a\n\\.\nb")))))
                .containsSubsequence("a\n", "b");
        assertThat(read(ScriptInput.of(twice, ScriptInput.buffer(bytes("\0\n\\.\nb")))))
                .containsSubsequence("\0\n\\.\nb", "");
    }

    @Test
    void generatedJavaIsPrintedOnlyOnRequest() {
        for (boolean verbose : List.of(false, true)) {
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            LibraryOutput output = new LibraryOutput(new PrintStream(errors, true, UTF_8), verbose);
            output.println("/* 1 */class A {}");
            output.println("+I[1]");
            assertThat(errors.toString(UTF_8)).isEqualTo((verbose ? "/* 1 */class A {}\n" : "") + "+I[1]\n");
        }
    }
}
