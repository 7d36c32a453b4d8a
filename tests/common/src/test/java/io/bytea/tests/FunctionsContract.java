package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.internal.catalog.Aggregate;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.catalog.Parameter;
import io.bytea.internal.catalog.Routine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The catalogue, as an engine runs it. */
public interface FunctionsContract extends Contract {
    @Test
    default void everyExampleGivesItsResult() {
        assertThat(sql().row(Catalogue.ROUTINES.stream().map(Routine::example).collect(joining(", ", "SELECT ", ""))))
                .isEqualTo(exampleResults(Catalogue.ROUTINES));
        for (Aggregate aggregate : Aggregate.values()) {
            assertThat(sql().row(aggregate.exampleQuery())).isEqualTo(aggregate.exampleResult());
        }
    }

    private static String exampleResults(List<Routine> routines) {
        return routines.stream()
                .map(routine -> routine.definition().exampleResult())
                .collect(joining("|"));
    }

    /** From a file nothing is folded, so each call runs as generated code: once on its example, and once on NULLs. */
    @Test
    default void everyExampleRunsOnColumnsAndOnNulls(@TempDir Path folder) throws IOException {
        List<Routine> routines = Catalogue.ROUTINES.stream()
                .filter(routine -> !routine.isAlias())
                .toList();
        List<String> columns = new ArrayList<>();
        List<String> fields = new ArrayList<>();
        List<String> calls = new ArrayList<>();
        for (Routine routine : routines) {
            StringJoiner call = new StringJoiner(", ", routine.name() + "(", ")");
            List<Object> arguments = routine.definition().exampleArguments();
            for (int i = 0; i < arguments.size(); i++) {
                Parameter parameter = routine.definition().parameter(i);
                call.add("c" + columns.size());
                columns.add("c" + columns.size()
                        + (arguments.get(i) instanceof Integer
                                ? " INT"
                                : parameter == Parameter.BYTES || parameter == Parameter.PATTERN
                                        ? " BYTEA"
                                        : " STRING"));
                fields.add('"' + arguments.get(i).toString().replace("\"", "\"\"") + '"');
            }
            calls.add(call.toString());
        }
        sql().table(
                        String.join(", ", columns),
                        Files.writeString(
                                folder.resolve("a.csv"),
                                String.join(",", fields) + "\n" + ",".repeat(fields.size() - 1)),
                        "header",
                        "false");
        assertThat(sql().rows("SELECT " + String.join(", ", calls) + " FROM t"))
                .containsExactly(exampleResults(routines), String.join("|", Collections.nCopies(calls.size(), "NULL")));
    }

    @Test
    default void badDataFailsInTheSameWordsAndTheTwinGivesNull(@TempDir Path folder) throws IOException {
        sql().table("s STRING", Files.writeString(folder.resolve("a.csv"), "\\xdezz\n"));
        assertThat(sql().error("SELECT bytea(s) FROM t"))
                .isEqualTo("invalid hexadecimal digit \"z\" at offset 4 in \"\\xdezz\"");
        assertThat(
                        sql().row(
                                        "SELECT try_bytea(s), try_bytea_from_hex(s), CASE WHEN s = '' THEN bytea_concat(bytea(s), '\\xzz') END, bytea_least(NULL, try_bytea(s), 'a'), bytea_in('a', NULL, 'b') FROM t"))
                .isEqualTo("NULL|NULL|NULL|\\x61|NULL");
        assertThat(sql().error("SELECT bytea_length(s) FROM t")).contains("bytea(x)", "bytea_convert_to(x, 'UTF8')");
        assertThat(sql().error("SELECT try_bytea_decode(s, 'hexx') FROM t WHERE 1 = 0"))
                .endsWith("use one of: hex, escape, base64, base64-nowrap, base64url");
        assertThat(sql().error("SELECT bytea(true)")).endsWith("an integer, but is boolean");
        assertThat(sql().error("SELECT encode(s, 'hex') FROM t")).startsWith("bytea_encode: argument 1 must be bytes");
        assertThat(sql().error("SELECT bytea_substring('a')")).endsWith("bytea_substring(b, from [, count])");
    }

    @Test
    default void variadicFunctionsTakeHundredsOfArguments(@TempDir Path folder) throws IOException {
        sql().table("b BYTEA", Files.writeString(folder.resolve("a.csv"), "\\x012b\n"));
        String values = IntStream.range(0, 300).mapToObj("x'%04x'"::formatted).collect(joining(", "));
        assertThat(sql().row(
                                "SELECT bytea_in(bytea_reverse(bytea_reverse(b)), %s), bytea_length(bytea_concat(b, %1$s)), bytea_greatest(%1$s) FROM t"
                                        .formatted(values)))
                .isEqualTo("true|602|\\x012b");
    }

    @Test
    default void integersKeepTheirWidth() {
        assertThat(
                        sql().row(
                                        "SELECT bytea(CAST(-2 AS TINYINT)), CAST(-2 AS SMALLINT)::bytea, 2::bytea, 2::bigint::bytea, bytea_from_signed(CAST(-2 AS DECIMAL(30, 0)), 2), bytea(NULL)"))
                .isEqualTo("\\xfe|\\xfffe|\\x00000002|\\x0000000000000002|\\xfffe|NULL");
    }

    @Test
    default void theEnginesOwnEncodeAndDecodeAreKept() {
        assertThat(
                        sql().row(
                                        "SELECT encode('é', 'UTF-16BE'), decode(x'e9', 'ISO-8859-1'), encode(CAST(NULL AS STRING), 'UTF-8'), encode(x'e9', 'HEX')"))
                .isEqualTo("\\x00e9|é|NULL|e9");
    }

    @Test
    default void aggregatesSkipNullsInGroupsAndWindows(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.csv"), "1,\\x7fff\n1,\n2,\n3,\\x\n");
        Files.writeString(folder.resolve("b.csv"), "1,\\x80\n1,\\xf00f01\n");
        sql().table("k INT, b BYTEA", folder);
        assertThat(
                        sql().rows(
                                        "SELECT k, bytea_min(b), bytea_max(b), bytea_bit_and(b), bytea_bit_or(b), bytea_bit_xor(b), bytea_max('\\x01') FROM t GROUP BY k"))
                .containsExactlyInAnyOrder(
                        "1|\\x7fff|\\xf00f01|\\x000000|\\xffff01|\\x0ff001|\\x01",
                        "2|NULL|NULL|NULL|NULL|NULL|\\x01",
                        "3|\\x|\\x|\\x|\\x|\\x|\\x01");
        assertThat(
                        sql().rows(
                                        "SELECT bytea_min(b) OVER (ORDER BY b ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) FROM t WHERE b IS NOT NULL"))
                .containsExactlyInAnyOrder("\\x", "\\x", "\\x7fff", "\\x80");
    }
}
