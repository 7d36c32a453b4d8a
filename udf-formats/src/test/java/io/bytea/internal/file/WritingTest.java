package io.bytea.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written is read back unchanged with the same options, or is refused. */
class WritingTest extends WithFiles {
    private static final List<String> PIECES = List.of(
            "", "a", "\\N", "NULL", "\\", "\\.", "\\x41", ",", ";", ";;", "|", "\t", "\n", "\r", "\r\n", "\"", "'", " ",
            "\u00e9", "\ufeff", "{", "^", "\001", "\u8868");

    private final Random random = new Random(9);

    private Loads file(String columns, String options) {
        return Loads.of(folder.resolve("a"), columns, ("type=" + options).split("[=&]", -1));
    }

    private Object value(String type) {
        if (random.nextInt(8) == 0) {
            return null;
        }
        if (type.startsWith("array<")) {
            return Stream.generate(() -> value(type.substring("array<".length(), type.length() - 1)))
                    .limit(random.nextInt(3))
                    .toArray();
        }
        long number = random.nextLong() >> random.nextInt(64);
        return switch (type) {
            case "boolean" -> random.nextBoolean();
            case "tinyint" -> (byte) number;
            case "smallint" -> (short) number;
            case "int" -> (int) number;
            case "bigint" -> random.nextInt(20) == 0 ? Long.MIN_VALUE : number;
            case "float" -> Float.intBitsToFloat(random.nextInt(20) == 0 ? 0xff800000 : random.nextInt());
            case "double" -> random.nextBoolean() ? Double.longBitsToDouble(random.nextLong()) : number / 8.0;
            case "decimal(10,3)" -> BigDecimal.valueOf(number % 10_000_000_000L, 3);
            case "decimal(38,9)" -> new BigDecimal(BigInteger.valueOf(number).shiftLeft(random.nextInt(60)), 9);
            case "date" -> LocalDate.ofEpochDay(number % 90_000_000);
            case "time" -> Duration.ofNanos(1000 * Math.floorMod(number, 86_400_000_000L));
            case "timestamp", "timestamp_ltz" ->
                Instant.ofEpochSecond(
                        number % 8_000_000_000_000L, 1000L * random.nextInt(1_000_000) * random.nextInt(2));
            default -> {
                byte[] text = Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
                        .limit(random.nextInt(4))
                        .collect(joining())
                        .getBytes(UTF_8);
                if (type.equals("binary") && random.nextBoolean()) {
                    random.nextBytes(text);
                }
                yield text;
            }
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "csv",
                "tsv",
                "json",
                "postgres",
                "postgres-binary",
                "native",
                "vertica&null=nil",
                "csv&header=true&compression=gzip",
                "csv&written-by=postgres&null=NULL",
                "csv&written-by=spark",
                "csv&written-by=duckdb&compression=zstd",
                "tsv&written-by=flink",
                "json&written-by=spark&compression=bzip2",
                "csv&delimiter=;;&null=-&format=hex",
                "csv&delimiter=-&format=octal",
                "csv&encoding=UTF-16",
                "csv&format=bitstring&quotes=double",
                "json&encoding=UTF-16LE&format=base64url",
                "postgres&delimiter=:&format=escape",
                "vertica&escape=^&null=nil&delimiter=\u00a7",
                "native&format=hex&compression=zstd"
            })
    void everyValueIsReadBack(String options) throws IOException {
        String scalars =
                "boolean tinyint smallint int bigint float double decimal(10,3) decimal(38,9) date time timestamp timestamp_ltz string binary";
        String all = scalars
                + (options.startsWith("native")
                        ? ""
                        : " array<binary> array<string> array<timestamp_ltz> array<decimal(10,3)>");
        for (String table : List.of(all, "string", "binary", "string string")) {
            String[] types = table.split(" ", -1);
            Loads file = file(
                    IntStream.range(0, types.length)
                            .mapToObj(i -> "c" + i + " " + types[i])
                            .collect(joining(", ")),
                    options);
            for (int count : List.of(0, 1, 1, 1, 2, 2, 3, 600)) {
                List<Object[]> rows = Stream.generate(
                                () -> Stream.of(types).map(this::value).toArray())
                        .limit(count)
                        .toList();
                assertThat(file.write(rows).rows())
                        .containsExactlyElementsOf(rows.stream().map(file::show).toList());
            }
        }
    }

    private byte[] written(String columns, String options, Object... row) throws IOException {
        Object[] values = Stream.of(row)
                .map(value -> value instanceof String text ? text.getBytes(UTF_8) : value)
                .toArray();
        return Files.readAllBytes(
                file(columns, options).write(List.<Object[]>of(values)).file());
    }

    @Test
    void eachProgramsSpellingIsWritten() throws IOException {
        Map.of(
                        "csv&header=true", "b,s,o\n\\xff61,\"'\\\"\"\",t\n",
                        "csv&written-by=postgres", "\\xff61,\"'\\\"\"\",t\n",
                        "csv&written-by=spark", "[FF 61],\"'\\\\\\\"\",true\n",
                        "csv&written-by=duckdb", "\\xFFa,\"'\\\"\"\",true\n",
                        "vertica", "\\\\377a|'\\\\\"|t\n",
                        "json&written-by=flink", "{\"b\":\"/2E=\",\"s\":\"'\\\\\\\"\",\"o\":true}\n")
                .forEach((options, text) -> assertThat(assertDoesNotThrow(() ->
                                written("b binary, s string, o boolean", options, new byte[] {-1, 'a'}, "'\\\"", true)))
                        .asString(UTF_8)
                        .isEqualTo(text));
        assertThat(written("s string, b binary", "csv&encoding=LATIN1&column.b.type=binary(2)", "\u00e9", "a"))
                .asString(ISO_8859_1)
                .isEqualTo("\u00e9,\\x6100\n");
        assertThat(written("s string", "csv&compression=gzip", "a")).startsWith(0x1f, 0x8b);
    }

    @Test
    void verticasOwnTypesAreWrittenFromStrings() throws IOException {
        String columns = "c string, t string, z string, i string, n string";
        String options =
                "native&column.c.type=char(3)&column.t.type=time&column.z.type=timetz&column.i.type=interval&column.n.type=numeric(20,2)";
        assertThat(HexFormat.of()
                        .formatHex(written(columns, options, "a", "00:00:01", "19:00:00-05", "-1 00:00:00.5", "-0.01")))
                .endsWith("2b000000" + "00" + "612020" + "40420f0000000000" + "d097010000000000" + "e0fe20e2ebffffff"
                        + "ff".repeat(16));
        assertThat(file(columns, options).rows()).containsExactly("a|00:00:01|19:00:00-05|-1 00:00:00.5|-0.01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            vertica;                              ~~;    option null
            postgres&null=nil;                    nil;   option null
            csv&quotes=none;                      \\N;   option null
            csv&quotes=none;                      a,b;   needs quotes
            vertica&escape=none;                  a|b;   needs escapes
            csv&split=true;                       a<n>b; option split
            csv;                                  S;     read as a header
            postgres;                             s;     read as a header
            csv&skip-blank-lines=true;            ;      blank line
            postgres;                             a<0>;  zero byte
            postgres-binary;                      a<0>;  zero byte
            postgres-binary;                      <1>{}; column.s.type to text
            postgres-binary&column.s.type=jsonb;  {;     type jsonb
            postgres-binary&column.s.type=uuid;   x;     uuid
            postgres-binary&column.s.type=time;   24:01; type time
            native&column.s.type=timetz;          01:00; type timetz
            native&column.s.type=timetz;          01:00+99; type timetz
            native&column.s.type=numeric(3,1);    100;   out of range
            native&column.s.type=char(1);         ab;    too long
            csv&encoding=LATIN1;                  \u8868; option encoding
            csv&max-record-size=2;                abc;   max-record-size
            """)
    void aValueThatCouldNotBeReadBackIsRefused(String options, String value, String message) {
        String text = value == null
                ? null
                : value.replace("<n>", "\n").replace("<0>", "\0").replace("<1>", "\1");
        assertThatThrownBy(() -> written("s string", options, text))
                .hasMessageStartingWith("cannot write row 1")
                .hasMessageContaining(message);
    }

    @Test
    void otherValuesThatAFileCannotHoldAreRefused() {
        byte[] notUtf8 = {-1};
        assertThatThrownBy(() -> written("s string", "csv", (Object) notUtf8))
                .hasMessageContainingAll("column \"s\"", "declare the column binary");
        assertThatThrownBy(() -> written("b binary", "json&format=raw", (Object) notUtf8))
                .hasMessageContaining("another than raw");
        assertThatThrownBy(() -> written("t timestamp", "native", Instant.ofEpochSecond(0, 1)))
                .hasMessageContaining("precision of 6");
        assertThatThrownBy(() -> written("t timestamp", "postgres-binary", Instant.MAX.minusNanos(999)))
                .hasMessageContaining("out of range");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            s string;             parquet;              use the engine's own format
            s string;             csv&skip=1;           option skip
            s string;             csv&compression=xz;   none, gzip, zstd, bzip2
            s string;             csv&null=a,b;         option null cannot
            s string;             postgres&delimiter=n; cannot start with a small letter
            a array<int>;         native;               cannot hold this array
            a array<array<int>>;  json;                 cannot hold this array
            """)
    void whatNoRowCouldBeWrittenWithIsRefusedAtPlanning(String columns, String options, String message) {
        assertThatThrownBy(() -> file(columns, options).write(List.of())).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "json", "postgres", "postgres-binary"})
    void aUint256IsWrittenAsANumber(String type) throws IOException {
        byte[] greatest = HexFormat.of().parseHex("ff".repeat(32));
        Loads wide = file("n binary", type + "&format=uint256");
        assertThat(wide.write(List.of(new Object[] {greatest}, new Object[] {new byte[0]}))
                        .rows())
                .containsExactly("ff".repeat(32), "00".repeat(32));
        wide.write(List.<Object[]>of(new Object[] {new byte[] {1, 0}}));
        Loads narrow = file("n decimal(9,2)", type);
        assertThat(narrow.rows()).containsExactly("256.00");
        narrow.write(List.<Object[]>of(new Object[] {new BigDecimal("257.00")}));
        assertThat(wide.rows()).containsExactly("%064x".formatted(257));
        narrow.write(List.<Object[]>of(new Object[] {new BigDecimal("0.50")}));
        wide.assertFails("is no uint256");
        assertThatThrownBy(() -> wide.write(List.<Object[]>of(new Object[] {new byte[33]})))
                .hasMessageContaining("33 bytes");
    }
}
