package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import io.bytea.internal.registry.Parameter;
import io.bytea.internal.registry.ParameterKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The function registry, as an engine runs it. */
public interface FunctionsContract extends Contract {
    @Test
    default void everyExampleGivesItsResult() {
        List<NamedFunction> functions = FunctionRegistry.FUNCTIONS.stream()
                .filter(function -> function.definition().hasExample())
                .toList();
        assertThat(sql().row(functions.stream().map(NamedFunction::example).collect(joining(", ", "SELECT ", ""))))
                .isEqualTo(exampleResults(functions));
        for (Aggregate aggregate : FunctionRegistry.AGGREGATES) {
            assertThat(sql().row(aggregate.exampleQuery())).isEqualTo(aggregate.exampleResult());
        }
    }

    private static String exampleResults(List<NamedFunction> functions) {
        return functions.stream().map(NamedFunction::exampleResult).collect(joining("|"));
    }

    /** From a file nothing is folded, so each call runs as generated code: once on its example, and once on NULLs. */
    @Test
    default void everyExampleRunsOnColumnsAndOnNulls(@TempDir Path folder) throws IOException {
        List<NamedFunction> functions = FunctionRegistry.FUNCTIONS.stream()
                .filter(function -> !function.isAlias() && function.definition().hasExample())
                .toList();
        List<String> calls = new ArrayList<>();
        for (NamedFunction function : functions) {
            StringJoiner call = new StringJoiner(", ", function.name() + "(", ")");
            List<String> arguments = function.definition().exampleArguments();
            for (int i = 0; i < arguments.size(); i++) {
                Parameter parameter = function.signature().parameter(i);
                String value = parameter.kind() == ParameterKind.BYTES || parameter.kind() == ParameterKind.PATTERN
                        ? "bytea(" + arguments.get(i) + ")"
                        : arguments.get(i).startsWith("'") ? arguments.get(i) + "::TEXT" : arguments.get(i);
                call.add(
                        parameter.name().matches("precision|scale") ? value : "CASE WHEN k = 1 THEN " + value + " END");
            }
            calls.add(call.toString());
        }
        sql().table("k INT", Files.writeString(folder.resolve("a.csv"), "1\n2\n"));
        assertThat(sql().rows("SELECT " + String.join(", ", calls) + " FROM t"))
                .containsExactly(
                        exampleResults(functions), String.join("|", Collections.nCopies(calls.size(), "NULL")));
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
                .endsWith("use one of: hex, escape, base64, base64-nowrap, base64url, base32, base32hex, base58");
        assertThat(sql().error("SELECT bytea(true)")).endsWith("an integer, but is boolean");
        assertThat(sql().error("SELECT encode(s, 'hex') FROM t")).startsWith("bytea_encode: argument 1 must be bytes");
        assertThat(sql().error("SELECT bytea_substring('a')")).endsWith("bytea_substring(b, from [, count])");
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 10_000})
    default void variadicFunctionsTakeThousandsOfArguments(int count, @TempDir Path folder) throws IOException {
        sql().table("b BYTEA", Files.writeString(folder.resolve("a.csv"), "\\x012b\n"));
        String values = IntStream.range(0, count)
                .mapToObj(i -> (i % 2 == 0 ? "x'%04x'" : "'\\x%04x'").formatted(i))
                .collect(joining(", "));
        String columns = String.join(", ", Collections.nCopies(count, "b"));
        assertThat(sql().row(
                                ("SELECT bytea_in(bytea_reverse(bytea_reverse(b)), %1$s), bytea_in(bytea_not(b), %1$s, NULL), "
                                                + "bytea_crc32(bytea_concat(b, %1$s)), bytea_greatest(%1$s), bytea_least(NULL, b, %1$s), bytea_length(bytea_concat(%2$s)) FROM t")
                                        .formatted(values, columns)))
                .isEqualTo("true|NULL|%s|\\x%04x|\\x0000|%s".formatted(crcOfCounting(count), count - 1, 2 * count));
    }

    @Test
    default void longListsKeepTheLogicOfNull(@TempDir Path folder) throws IOException {
        sql().table("k INT, b BYTEA", Files.writeString(folder.resolve("a.csv"), "1,\\x07\n2,\\x\n3,\n"));
        String values = IntStream.range(0, 200).mapToObj("x'%02x'"::formatted).collect(joining(", "));
        assertThat(sql().rows(
                                ("SELECT b IN (%1$s), b NOT IN (%1$s), b IN (%1$s) OR b IS NULL, b NOT IN (%1$s) AND b IS NOT NULL, "
                                                + "bytea_in(b, %1$s), bytea_in('\\x07', b, %1$s), bytea_in(x'', %1$s, b), bytea_concat(%1$s, b) IS NULL FROM t")
                                        .formatted(values)))
                .containsExactly(
                        "true|false|true|false|true|true|false|false",
                        "false|true|false|true|false|true|true|false",
                        "NULL|NULL|true|false|NULL|true|NULL|true");
    }

    private static long crcOfCounting(int count) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * count + 2).putShort((short) 0x012b);
        IntStream.range(0, count).forEach(i -> bytes.putShort((short) i));
        CRC32 crc = new CRC32();
        crc.update(bytes.array());
        return crc.getValue();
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
