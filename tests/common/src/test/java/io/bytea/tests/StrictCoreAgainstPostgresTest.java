package io.bytea.tests;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions behind strict mode give PostgreSQL's result, and its SQLSTATE exactly where it gives an error. */
class StrictCoreAgainstPostgresTest {
    private final Random random = new Random(23);

    private String of(String pieces, int most) {
        String[] choices = pieces.split("·", -1);
        return random.ints(random.nextInt(most + 1), 0, choices.length)
                .mapToObj(i -> choices[i])
                .collect(joining());
    }

    private String text(int most) {
        return of("a·a·b·0· ·é·😀·,", most);
    }

    private int number() {
        return random.nextInt(12) == 0
                ? List.of(Integer.MIN_VALUE, Integer.MAX_VALUE).get(random.nextInt(2))
                : random.nextInt(-4, 9);
    }

    private static Object[] row(Object... values) {
        return values;
    }

    private static void agree(String function, String expression, Supplier<Object[]> arguments) throws Exception {
        CoreAgainstPostgresTest.agree(function, expression, 2000, arguments);
    }

    @Test
    void functionsOfText() throws Exception {
        agree("bytea_text_substring", "substr($1, $2)", () -> row(text(6), number()));
        agree("bytea_text_substring", "substr($1, $2, $3)", () -> row(text(6), number(), number()));
        agree("bytea_text_left", "left($1, $2)", () -> row(text(6), number()));
        agree("bytea_text_right", "right($1, $2)", () -> row(text(6), number()));
        agree("bytea_text_trim", "btrim($1, $2)", () -> row(text(6), text(3)));
        agree("bytea_text_lpad", "lpad($1, $2, $3)", () -> row(text(6), random.nextInt(-2, 12), text(3)));
        agree("bytea_text_rpad", "rpad($1, $2, $3)", () -> row(text(6), random.nextInt(-2, 12), text(3)));
        agree("bytea_text_replace", "replace($1, $2, $3)", () -> row(text(8), text(2), text(2)));
        agree("bytea_text_translate", "translate($1, $2, $3)", () -> row(text(8), text(4), text(3)));
        agree("bytea_text_position", "strpos($1, $2)", () -> row(text(8), text(2)));
        agree("bytea_text_split_part", "split_part($1, $2, $3)", () -> row(text(9), text(2), random.nextInt(-3, 4)));
        agree(
                "bytea_chr",
                "chr($1)",
                () -> row(List.of(0, 0x7f, 0x800, 0xd800, 0xe000, 0x10000, 0x10ffff)
                                .get(random.nextInt(7))
                        + random.nextInt(-1, 2)));
        agree("bytea_ascii", "ascii($1)", () -> row(of("a·é·語·😀", 2)));
        agree(
                "bytea_text_like",
                "$1 LIKE $2 ESCAPE $3",
                () -> row(of("a·é·%·!·\\", 5), of("a·é·%·%·_·!%·!!·\\a", 5), of("!·\\", 1)));
    }

    @Test
    void quoting() throws Exception {
        agree("bytea_quote_literal", "quote_literal($1)", () -> row(of("a·'·\\·é", 4)));
        agree("bytea_quote_json", "to_json($1)", () -> row(of("a·\"·\\·é·/·\n·\b·\u001f·\u007f", 4)));
        List<String> names = Postgres.shared()
                .rows(
                        "SELECT word FROM pg_get_keywords() UNION SELECT unnest(ARRAY['A', 'a\"b', '', '1a', '_1', 'é', 'a$'])");
        assertThat(names.stream().map(name -> Bytea.call("bytea_format", "%I", List.of(name))))
                .containsExactlyElementsOf(Postgres.shared()
                        .evaluate(
                                "format('%I', $1)",
                                names.stream().map(name -> row(name)).toList()));
        List<Object[]> formats = Stream.generate(() -> row(of("%s·%L·%I·%%·%2$s·%1$-4L·%3s·%d·%·x·$", 4)))
                .limit(2000)
                .toList();
        assertThat(formats.stream()
                        .map(format -> CoreAgainstPostgresTest.ours(
                                "bytea_format", row(format[0], Arrays.asList("é'", null, "b")))))
                .zipSatisfy(
                        Postgres.shared().evaluate("format($1, $$é'$$, NULL, 'b')", formats),
                        (ours, theirs) -> assertThat(ours).isEqualTo(theirs));
    }

    /** An expression may be refused, but never misread. */
    @Test
    void regularExpressions() throws Exception {
        List<Object[]> rows = Stream.generate(() -> row(
                        of("a·b·A·1·-·]·\n·.·&·é", 4),
                        of("(?i)·", 1)
                                + of(
                                        "a·b·1·é·.·*·+·?·{1,2}·{·|·(·)·(a|b)·(?:·^·$·[·]·[^·-·&&·[a-c]·[[:alpha:]]·[:digit:]·\\d·\\W·\\.·\\n·\\b·\\",
                                        5)))
                .limit(30_000)
                .toList();
        List<String> expected = Postgres.shared().evaluate("$1 COLLATE pg_c_utf8 ~ $2", rows);
        int answered = 0;
        for (int i = 0; i < rows.size(); i++) {
            String ours = CoreAgainstPostgresTest.ours("bytea_text_matches", rows.get(i));
            assertThat(ours).as(Arrays.toString(rows.get(i))).isIn(expected.get(i), "error 2201B");
            answered += ours.startsWith("error") ? 0 : 1;
        }
        assertThat(answered).isGreaterThan(10_000);
        assertThatThrownBy(() -> Bytea.call("bytea_text_matches", "ab".repeat(1 << 20), "^(a|b)*$"))
                .hasMessageContaining("too long for a regular expression");
    }

    @Test
    void arithmeticAndCasts() throws Exception {
        for (Map.Entry<String, String> operator : Map.of(
                        "add", "+", "subtract", "-", "multiply", "*", "divide", "/", "modulo", "%")
                .entrySet()) {
            agree(
                    "bytea_int_op",
                    "$2 " + operator.getValue() + " $3",
                    () -> row(operator.getKey(), number(), number(), "int"));
        }
        agree("bytea_int_abs", "abs($1)", () -> row(number(), "int"));
        agree("bytea_int_to_hex", "to_hex($1)", () -> row(number(), "int"));
        agree(
                "bytea_cast_integer",
                "$1::int2",
                () -> row(of(" ·-·+", 1) + of("0x·0o·0b··", 1) + of("1·0·_·9·f·.", 4) + of(" ", 1), "smallint"));
        agree(
                "bytea_cast_decimal",
                "$1::numeric(4, 1)",
                () -> row(of("-·+", 1) + of("1·5·0", 4) + of(".·.5·.25·e1·e-2·x", 1), 4, 1));
        agree("bytea_cast_boolean", "$1::boolean", () -> row(of("t·r·ue·o·n·f·Y·es·0·1· ", 3)));
        agree("bytea_bits", "$1::bit(9)", () -> row(of("x·X·b", 1) + of("0·1·1·f·g", 4), 9));
        agree("bytea_bits", "$1::bit(40)", () -> row(number(), 40));
        agree("bytea_bits_to_int", "$1::varbit::\"bit\"::int", () -> row("x" + of("0·8·f", 10)));
        agree(
                "bytea_local_time",
                "to_char($1::timestamp, 'YYYY-MM-DD HH24:MI:SS.US')",
                () -> row("2023-" + of("1", 1) + "2-" + (26 + random.nextInt(7))
                        + of(" 23:59· 1:02:03.4567895·T10:00:00Z· 10:00:00.5 +05:30", 1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
 bytea_int_op; power 2 2 int; use bytea_float_op
 bytea_decimal_op; divide 1 0 5 2; division by zero
 bytea_decimal_op; power 0 -1 5 2; the power is not defined
 bytea_decimal_op; power 7 999999999 38 2; numeric field overflow
 bytea_float_op; power 10 400; overflow of a float
 bytea_float_op; power 10 -400; underflow of a float
 bytea_float_function; ln 0; ln is not defined
 bytea_float_function; sqrt -1; sqrt is not defined
 bytea_cast_double; 1d; invalid input syntax for type double precision
 bytea_series; 1 2 0; step size cannot equal zero
 bytea_series; 1 10000001; at most 10000000 values
 bytea_bits; 1 0; at least 1
 bytea_bits; 1; only a text can be cast to varbit
 bytea_local_time; 01/02/2024; is not in the form that bytea reads
 bytea_text_like; a ! !; must not end with escape character
 bytea_array_key_text; abcd; is no result of bytea_array_key
 """)
    void badInputIsNamed(String function, String arguments, String message) {
        assertThatThrownBy(() -> Bytea.call(
                        function,
                        Stream.of(arguments.split(" "))
                                .map(word -> word.matches("-?\\d+") ? Integer.valueOf(word) : word)
                                .toArray()))
                .hasMessageContaining(message);
    }

    @Test
    void valuesOfTheWrongTypeAreNamed() {
        assertThatThrownBy(() -> Bytea.call("bytea_any", "a", "eq", List.of(1)))
                .hasMessageContaining("different types");
        assertThatThrownBy(() -> Bytea.call("bytea_array_cat", List.of("a"), List.of(1)))
                .hasMessageContaining("must have one type");
        assertThatThrownBy(() -> Bytea.call("bytea_print", 1.5)).hasMessageContaining("a float cannot be printed");
        assertThatThrownBy(() -> Bytea.call("bytea_cast_integer", true, "int"))
                .hasMessageContaining("only a number or a text");
        assertThatThrownBy(() -> Bytea.call("bytea_cast_decimal", Double.NaN, 3, 1))
                .hasMessageContaining("cannot hold NaN");
        assertThatThrownBy(() -> Bytea.call("bytea_concat_agg", List.of("a", new byte[1])))
                .hasMessageContaining("a separator that is text");
    }
}
