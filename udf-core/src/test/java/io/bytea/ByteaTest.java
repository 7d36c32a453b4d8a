package io.bytea;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.function.Fold;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByteaTest {
    @Test
    void everyFormatAndStyleRoundTripsAtEveryLength() {
        for (int length = 0; length <= 130; length++) {
            for (int first = 0; first < 256; first++) {
                byte[] bytes = new byte[length];
                for (int i = 0; i < length; i++) {
                    bytes[i] = (byte) (first + i * (length % 3));
                }
                for (ByteaFormat format : ByteaFormat.values()) {
                    assertThat(Bytea.decode(Bytea.encode(bytes, format), format))
                            .isEqualTo(bytes);
                }
                for (ByteaStyle style : ByteaStyle.values()) {
                    assertThat(Bytea.parse(Bytea.toText(bytes, style))).isEqualTo(bytes);
                }
                if (first % 16 == 0) {
                    for (String form : List.of("hex", "octal", "bitstring")) {
                        assertThat(Bytea.call("bytea_from_" + form, Bytea.call("bytea_to_" + form, bytes)))
                                .isEqualTo(bytes);
                    }
                }
            }
        }
    }

    @Test
    void everyExampleOfTheRegistryRunsInPlainJava() {
        for (NamedFunction function : FunctionRegistry.FUNCTIONS) {
            if (!function.definition().hasExample()) {
                continue;
            }
            String[] example = function.definition().declared().example();
            Object[] arguments = IntStream.range(0, example.length)
                    .mapToObj(i -> switch (function.signature().parameter(i).kind()) {
                        case INT, BIGINT, KEY ->
                            example[i].contains(".")
                                    ? new BigDecimal(example[i])
                                    : (Object) Integer.valueOf(example[i]);
                        case ELEMENTS ->
                            Bytea.call(
                                    "bytea_series",
                                    Stream.of(example[i].split("\\D+"))
                                            .skip(1)
                                            .map(Integer::valueOf)
                                            .toArray());
                        case FLOAT, DOUBLE, DECIMAL -> new BigDecimal(example[i]);
                        case FLOATS -> List.of(1.5, -2);
                        default -> example[i];
                    })
                    .toArray();
            assertThat(show(Bytea.call(function.name(), arguments)))
                    .as(function.name())
                    .isEqualTo(function.exampleResult());
        }
        for (Fold fold : Fold.values()) {
            assertThat(show(Bytea.call(fold.sqlName(), "\\xff01", null, "\\x0f")))
                    .isEqualTo(FunctionRegistry.aggregate(fold.sqlName())
                            .orElseThrow()
                            .exampleResult());
        }
    }

    static String show(Object value) {
        if (value == null) {
            return "NULL";
        }
        if (value instanceof List<?> elements) {
            return elements.stream().map(ByteaTest::show).toList().toString();
        }
        return value instanceof byte[] bytes ? Bytea.toText(bytes, ByteaStyle.HEX) : String.valueOf(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        bytea                | \\xdezz    |           | 4 | invalid hexadecimal digit "z" at offset 4 in "\\xdezz"
        bytea                | \\xa a     |           | 3 | digit " "
        bytea                | \\xabc     |           | 4 | odd number
        bytea                | \\x0/      |           | 3 | digit "/"
        bytea                | \\x0:      |           | 3 | digit ":"
        bytea                | \\x0g      |           | 3 | digit "g"
        bytea                | \\x@0      |           | 2 | digit "@"
        bytea                | \\xé       |           | 2 | digit "é"
        bytea                | \\X41      |           | 0 | backslash
        bytea                | é\\400     |           | 2 | backslash
        bytea_decode         | \\x41      | escape    | 0 | backslash
        bytea_decode         | QQ==QUJD  | base64    | 4 | after the padding
        bytea_decode         | QQ        | base64    | 2 | end sequence
        bytea_decode         | Q===      | base64    | 1 | unexpected "="
        bytea_decode         | QQ-_      | base64    | 2 | symbol "-"
        bytea_decode         | QQ+/      | base64url | 2 | symbol "+"
        bytea_decode         | QUJDQ     | base64url | 5 | end sequence
        bytea_from_hex       | 0x1 2     |           | 3 | digit " "
        bytea_from_octal     | 001400    |           | 3 | digit "4"
        bytea_from_octal     | 00101     |           | 3 | three digits
        bytea_from_bitstring | 0120      |           | 2 | digit "2"
        bytea_from_uuid      | 1-2-3-4-5 |           | 1 | uuid
        bytea_from_ip        | 1.2.03.4  |           | 4 | IP address
        bytea_convert_from   | a\\377     | UTF8      | 1 | 0xff
        bytea_convert_to     | aé€       | LATIN1    | 3 | no character "€"
        """)
    void badDataIsAnErrorWithItsPlaceAndNullForTheTwin(
            String function, String text, String name, long offset, String cause) {
        Object[] arguments = name == null ? new Object[] {text} : new Object[] {text, name};
        assertThatThrownBy(() -> Bytea.call(function, arguments))
                .isInstanceOfSatisfying(
                        ByteaException.class,
                        error -> assertThat(error.offset()).hasValue(offset))
                .hasMessageContaining(cause);
        assertThat(Bytea.call("try_" + function, arguments)).isNull();
    }

    @Test
    void aHugeBadValueGivesAShortPrintableMessage() {
        String text = "\\x" + "ab".repeat(25_000_000) + "\033z" + "cd".repeat(25_000_000);
        assertThatThrownBy(() -> Bytea.parse(text))
                .message()
                .contains("\"<1b>\" at offset 50000002")
                .hasSizeLessThan(150);
    }

    @Test
    void halfASurrogatePairIsNotTurnedIntoAQuestionMark() {
        assertThatThrownBy(() -> Bytea.parse("a\ud800")).hasMessageContaining("surrogate");
        assertThat(Bytea.tryParse("a\ud800")).isEmpty();
        assertThat(Bytea.tryParse("a?")).hasValue(new byte[] {'a', '?'});
    }

    @Test
    void namesIgnoreCaseInTurkishToo() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(Bytea.call("BYTEA_TO_UNSIGNED", "\\x0001", "LITTLE")).isEqualTo("256");
            assertThat(Bytea.call("bytea_convert_from", "\\x80", "win1252")).isEqualTo("€");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aKeyIsImmutableOrderedAndHashedByContent() {
        byte[] bytes = "123456789".getBytes(US_ASCII);
        ByteaKey key = ByteaKey.of(bytes);
        bytes[0] = (byte) 0x80;
        key.toBytes()[1] = 0;
        assertThat(key).isEqualTo(ByteaKey.of(Bytea.parse("123456789"))).isLessThan(ByteaKey.of(bytes));
        assertThat(key.hashCode()).isEqualTo(0xe3069283);
    }
}
