package io.bytea.internal.file.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.json.DebeziumSchema;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.file.plan.MessageOptions.Format;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageValuesTest {
    /** Options are {@code key=value}. */
    private static MessageOptions options(Format format, String... options) {
        return MessageOptions.parse(
                format,
                Stream.of(options).map(option -> option.split("=", 2)).collect(toMap(pair -> pair[0], pair -> pair[1])),
                Set.of("ignore-parse-errors", "array-element-delimiter"));
    }

    private static MessageBytes bytes(Format format, String... options) {
        return new MessageBytes("b", SqlType.BYTES, options(format, options));
    }

    private static void assertFails(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(ByteaException.class).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    JSON          | deadbeef   | hex
    JSON          | 0xdead     | hex
    JSON          | 3q2+7w==   | base64
    CSV           | -_8=       | base64url
    CSV           | [DE AD]    | spark
    RAW           | b'\\xde'   | python
    DEBEZIUM_JSON | deadbeef   | hex
    DEBEZIUM_JSON | \\xdead    | cast
    DEBEZIUM_JSON | -_8=       | base64url
    """)
    void anotherSpellingThanTheDefaultIsNamed(Format format, String text, String spelling) {
        assertFails(
                () -> bytes(format).read(Text.of(text)),
                "set the option " + format.sqlName() + ".bytes to '" + spelling + "'");
        assertThat(bytes(format, "bytes=" + spelling).read(Text.of(text))).isNotEmpty();
    }

    @Test
    void aSpellingThatIsSetOrConfirmedIsBelieved() {
        assertThat(bytes(Format.JSON, "bytes=cast").read(Text.of("deadbeef")))
                .asString()
                .isEqualTo("deadbeef");
        assertFails(
                () -> bytes(Format.JSON, "column.b.bytes=hex").read(Text.of("3q2+7w==")),
                "bytea-json.column.b.bytes to 'base64'");
        MessageBytes stream = bytes(Format.DEBEZIUM_JSON);
        stream.read(Text.of("3q2+7w=="));
        assertThat(stream.read(Text.of("deadbeef"))).asHexString().isEqualTo("75E69D6DE79F");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    JSON          | {"a": "}{", "b": [{"c": "\\"]"}], "d": "\\\\"}
    JSON          | {"a": 1}
    JSON          | [{"a": 1},~{"a": ""}]
    DEBEZIUM_JSON | {~  "after": {"é": "\\\\\\"}"}~}
    CSV           | 1,"a~b""~",c"d
    CSV           | ,
    """)
    void nothingMayFollowAMessagesRecord(Format format, String lines) {
        SingleRecord single = new SingleRecord(options(format));
        String record = lines.replace("~", "\n");
        for (String end : List.of("", "\n", "\r\n \n")) {
            single.check(Text.of(record + end).copy());
        }
        for (String between : format == Format.CSV ? List.of("\n", "\r", "\r\n") : List.of("", "\n", "\r", ", ")) {
            assertFails(() -> single.check(Text.of(record + between + record).copy()), "after its first record");
        }
    }

    @Test
    void aDeclaredLengthPadsOrRefuses() {
        MessageBytes fixed = new MessageBytes("b", SqlType.sized(Kind.FIXED_BINARY, 2), options(Format.JSON));
        assertThat(fixed.read(Text.of("\\x01"))).containsExactly(1, 0);
        assertFails(() -> fixed.read(Text.of("\\x010203")), "binary(2)");
        assertFails(() -> fixed.write(new byte[3]), "binary(2)");
    }

    @Test
    void whatCouldNotBeReadBackIsNotWritten() {
        assertFails(() -> bytes(Format.JSON, "bytes=raw").write(new byte[] {-1}), "only UTF-8");
        MessageOptions base64 = options(Format.CSV, "bytes=base64", "array-element-delimiter=/");
        CsvParts parts = new CsvParts(new MessageBytes("b", SqlType.BYTES, base64), base64);
        assertFails(() -> parts.write(new byte[0]), "CSV cannot hold");
        assertFails(() -> parts.write(new byte[] {-1}), "CSV cannot hold");
        assertFails(parts::loneNull, "a lone NULL");
        assertFails(
                () -> nulls(Map.of("disable-quote-character", "true")).unmark("a,,b".getBytes(UTF_8)),
                "bytea-csv.null-literal");
    }

    private static CsvNulls nulls(Map<String, String> options) {
        return new CsvNulls(options, Collections.nCopies(3, new Field("s", SqlType.TEXT)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    field-delimiter  | \\u00e9 | éaé       | NéaéN
    quote-character  | '       | ',,',"",  | ',,',"",N
    escape-character | ^       | "a^",,",, | "a^",,",N,N
    """)
    void csvsOptionsDecideWhichFieldsAreEmpty(String option, String value, String line, String marked) {
        assertThat(nulls(Map.of(option, value)).mark(line.getBytes(UTF_8)))
                .asString(UTF_8)
                .isEqualTo(marked.replace("N", CsvNulls.MARKER));
    }

    @Test
    void aBadDecimalIsRefused() {
        MessageDecimals precise =
                new MessageDecimals("d", SqlType.decimal(4, 2), options(Format.DEBEZIUM_JSON), new DebeziumSchema());
        assertThat(precise.read("{\"value\": \"/w==\", \"scale\": -1}")).hasToString("-10.00");
        assertFails(() -> precise.read("1.5"), "decimals to 'string'");
        assertFails(() -> precise.read(""), "is no decimal in base64");
        assertFails(() -> precise.read("{\"scale\": 2147483647, \"value\": \"AQ==\"}"), "never rounded");
        assertFails(() -> precise.read("A".repeat(1004)), "out of range");
    }

    @Test
    void optionsThatCannotHoldAreRefused() {
        assertFails(() -> options(Format.JSON, "on-error=fail", "ignore-parse-errors=true"), "leave out one of them");
        assertFails(() -> options(Format.CSV, "decimals=string"), "unknown option");
        for (String option : List.of("bytes", "column.b.bytes", "decimals", "unchanged", "on-error")) {
            assertFails(() -> options(Format.DEBEZIUM_JSON, option + "=other"), option);
        }
    }
}
