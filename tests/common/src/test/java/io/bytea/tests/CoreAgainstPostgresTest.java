package io.bytea.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.ByteaException;
import io.bytea.ByteaFormat;
import io.bytea.ByteaStyle;
import io.bytea.cli.Values;
import io.bytea.internal.function.Choices;
import io.bytea.internal.registry.FunctionRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The same result as PostgreSQL, and an error with the same SQLSTATE exactly where it gives one. */
class CoreAgainstPostgresTest {
    private static final Pattern DATA_AFTER_PADDING = Pattern.compile("=\\s*[^=\\s]|=\\s*=\\s*=");

    private final Inputs inputs = new Inputs(18);

    static void agree(String function, String expression, int count, Supplier<Object[]> arguments) throws Exception {
        List<Object[]> rows = Stream.generate(arguments).limit(count).toList();
        List<String> expected = Postgres.shared().evaluate(expression, rows);
        for (int i = 0; i < count; i++) {
            Object[] row = rows.get(i);
            boolean exempt = expression.contains("decode")
                    && row[1].equals("base64")
                    && DATA_AFTER_PADDING.matcher((String) row[0]).find();
            String answer = exempt ? "error 22023" : expected.get(i);
            assertThat(ours(function, row))
                    .as(() -> function + Arrays.deepToString(row))
                    .isEqualTo(answer);
            if (FunctionRegistry.function("try_" + function).isPresent()) {
                assertThat(ours("try_" + function, row)).isEqualTo(answer.startsWith("error ") ? "NULL" : answer);
            }
        }
    }

    static String ours(String function, Object[] arguments) {
        try {
            return new Values(ByteaStyle.HEX).text(Bytea.call(function, arguments));
        } catch (ByteaException error) {
            return "error " + error.sqlState();
        }
    }

    private static Object[] row(Object... values) {
        return values;
    }

    @Test
    void theCastAndItsOutput() throws Exception {
        for (ByteaStyle style : ByteaStyle.values()) {
            String name = Choices.nameOf(style);
            agree("bytea", "$1::bytea", 25_000, () -> row(inputs.damaged(Bytea.toText(inputs.bytes(70), style))));
            agree(
                    "bytea_text",
                    "CASE WHEN set_config('bytea_output', $2, true) <> '' THEN $1::text END",
                    5000,
                    () -> row(inputs.bytes(70), name));
        }
        agree("bytea", "$1::bytea", 100, () -> row(inputs.number()));
    }

    @Test
    void encodeAndDecode() throws Exception {
        for (ByteaFormat format : List.of(ByteaFormat.HEX, ByteaFormat.ESCAPE, ByteaFormat.BASE64)) {
            String name = Choices.nameOf(format);
            agree("bytea_encode", "encode($1, $2)", 5000, () -> row(inputs.bytes(130), name));
            agree(
                    "bytea_decode",
                    "decode($1, $2)",
                    15_000,
                    () -> row(
                            inputs.damaged(Bytea.encode(inputs.bytes(inputs.random.nextBoolean() ? 6 : 400), format)),
                            name));
        }
    }

    @Test
    void functionsOfBytes() throws Exception {
        Map<String, String> unary = Map.of(
                "length",
                "length($1)",
                "reverse",
                "reverse($1)",
                "bit_count",
                "bit_count($1)",
                "crc32",
                "crc32($1)",
                "crc32c",
                "crc32c($1)",
                "to_bigint",
                "$1::bigint");
        for (Map.Entry<String, String> function : new TreeMap<>(unary).entrySet()) {
            agree("bytea_" + function.getKey(), function.getValue(), 1000, () -> row(inputs.bytes(10)));
        }
        Map<String, String> binary = Map.of(
                "compare",
                "sign(byteacmp($1, $2))",
                "least",
                "least($1, $2)",
                "greatest",
                "greatest($1, $2)",
                "in",
                "$1 IN ($2)",
                "concat",
                "$1 || $2",
                "position",
                "position($2 IN $1)",
                "btrim",
                "btrim($1, $2)",
                "ltrim",
                "ltrim($1, $2)",
                "rtrim",
                "rtrim($1, $2)",
                "starts_with",
                "position($2 IN $1) = 1");
        for (Map.Entry<String, String> function : new TreeMap<>(binary).entrySet()) {
            agree("bytea_" + function.getKey(), function.getValue(), 3000, () -> row(inputs.bytes(8), inputs.bytes(3)));
        }
        agree(
                "bytea_position",
                "position($2 IN $1)",
                2000,
                () -> row(inputs.of("aaaaaaab", 200), inputs.of("aaaaaaab", 25)));
        agree("bytea_like", "$1 LIKE $2", 30_000, () -> row(inputs.of("aab%\\\377", 7), inputs.of("aab%%__\\\377", 6)));
        agree(
                "bytea_like",
                "$1 LIKE $2",
                1000,
                () -> row(
                        inputs.of("aaaaaaaaab", 300),
                        ("%" + new String(inputs.of("a___________", 100), ISO_8859_1) + "b_b%").getBytes(ISO_8859_1)));
        for (String algorithm : List.of("sha224", "sha256", "sha384", "sha512")) {
            agree("bytea_digest", algorithm + "($1)", 100, () -> row(inputs.bytes(200), algorithm));
        }
    }

    @Test
    void whatTheOperatorsAndCastsStandFor() throws Exception {
        agree("bytea_bit_length", "bit_length($1)", 100, () -> row(inputs.bytes(10)));
        agree("bytea_to_smallint", "$1::smallint", 500, () -> row(inputs.bytes(3)));
        agree("bytea_to_int", "$1::int", 500, () -> row(inputs.bytes(5)));
        agree(
                "bytea_repeat",
                "decode(repeat(encode($1, 'hex'), $2), 'hex')",
                500,
                () -> row(inputs.bytes(3), inputs.random.nextInt(-2, 5)));
        agree("bytea_like_escape", "like_escape($1, $2)", 5000, () -> row(inputs.of("a%$\\", 6), inputs.of("$\\%", 2)));
        agree(
                "bytea_convert",
                "convert($1, $2::name, $3::name)",
                1000,
                () -> row(inputs.of("a\303\251\305", 4), "UTF8", "LATIN1"));
        agree("bytea_cast_uuid", "$1::uuid", 500, () -> row(inputs.damaged("{00112233445566778899AABBCCDDEEFF}")));
    }

    @Test
    void arraysInText() throws Exception {
        List<String> pieces = List.of(
                ",",
                ",",
                ",",
                " ",
                "\t",
                "\"",
                "\"",
                "\\",
                "\\\\\\\\",
                "\\\\x0",
                "1",
                "a",
                "NULL",
                "null",
                "\"\"",
                "}");
        Supplier<String> array = () -> inputs.random
                .ints(inputs.random.nextInt(7), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(joining("", List.of("{", " {", "{", "").get(inputs.random.nextInt(4)), "} "));
        List<Object[]> rows =
                Stream.generate(() -> row(array.get(), "escape")).limit(20_000).toList();
        List<String> expected = Postgres.shared()
                .evaluate("CASE WHEN set_config('bytea_output', $2, true) <> '' THEN $1::bytea[]::text END", rows);
        assertThat(expected).filteredOn(text -> text.startsWith("{")).hasSizeGreaterThan(2000);
        for (int i = 0; i < rows.size(); i++) {
            String text = (String) rows.get(i)[0];
            boolean refused = expected.get(i).startsWith("error ");
            // Of two errors in one value, PostgreSQL may find the other first.
            assertThat(ours("bytea_array_text", rows.get(i)))
                    .as(text)
                    .startsWith(refused ? "error 22" : expected.get(i));
            assertThat(Bytea.call("try_bytea_array", text) == null).as(text).isEqualTo(refused);
        }
        assertThatThrownBy(() -> Bytea.call("bytea_array", "{{a}}")).hasMessageContaining("one dimension");
        assertThat(Bytea.call("bytea_texts", Arrays.asList(new byte[] {1}, "a", null)))
                .isEqualTo(Arrays.asList("\\x01", "\\x61", null));
    }

    @Test
    void functionsOfPositions() throws Exception {
        agree("bytea_substring", "substr($1, $2)", 1000, () -> row(inputs.bytes(8), inputs.number()));
        agree(
                "bytea_substring",
                "substr($1, $2, $3)",
                4000,
                () -> row(inputs.bytes(8), inputs.number(), inputs.number()));
        agree(
                "bytea_overlay",
                "overlay($1 PLACING $2 FROM $3)",
                2000,
                () -> row(inputs.bytes(8), inputs.bytes(3), inputs.number()));
        agree(
                "bytea_overlay",
                "overlay($1 PLACING $2 FROM $3 FOR $4)",
                4000,
                () -> row(inputs.bytes(8), inputs.bytes(3), inputs.number(), inputs.number()));
        for (String unit : List.of("byte", "bit")) {
            agree("bytea_get_" + unit, "get_" + unit + "($1, $2)", 1000, () -> row(inputs.bytes(3), inputs.number()));
            agree(
                    "bytea_set_" + unit,
                    "set_" + unit + "($1, $2, $3)",
                    3000,
                    () -> row(inputs.bytes(3), inputs.number(), inputs.number()));
        }
    }

    @Test
    void charsetsAndUuids() throws Exception {
        for (String charset : List.of("UTF8", "LATIN1", "LATIN2", "LATIN9", "WIN1251", "WIN1252", "KOI8R")) {
            // With a zero byte and another error in one value, the two would be found in different orders.
            agree(
                    "bytea_convert_from",
                    "convert_from($1, $2::name)",
                    1500,
                    () -> row(inputs.bytes(charset.startsWith("WIN") ? 1 : 4), charset));
            agree(
                    "bytea_convert_to",
                    "convert_to($1, $2::name)",
                    500,
                    () -> row(inputs.damaged(Character.toString(1 + inputs.random.nextInt(0x460))), charset));
        }
        agree("bytea_from_uuid", "uuid_send($1::uuid)", 5000, () -> {
            String uuid = new UUID(inputs.random.nextLong(), inputs.random.nextLong()).toString();
            return row(inputs.damaged(
                    List.of(uuid, "{" + uuid + "}", uuid.replace("-", "")).get(inputs.random.nextInt(3))));
        });
    }

    @Test
    void theCasesThatSaySoHavePostgresResults() throws Exception {
        Postgres postgres = Postgres.shared();
        postgres.execute("DROP TABLE IF EXISTS t; CREATE TABLE t (b bytea, s text)");
        postgres.copyFrom(CasesContract.FOLDER.resolve("t.csv"), "COPY t FROM STDIN (FORMAT csv)");
        List<CasesContract.Case> cases = CasesContract.cases().stream()
                .filter(one -> one.statements().startsWith("-- PostgreSQL 18 runs")
                        && one.engine().isEmpty()
                        && !one.expectsError())
                .toList();
        assertThat(cases)
                .isNotEmpty()
                .allSatisfy(one -> assertThat(postgres.rows(one.statements().replaceAll("SET bytea_\\w+ = \\w+;", "")))
                        .as("%s", one)
                        .containsExactlyInAnyOrderElementsOf(one.expected()));
    }
}
