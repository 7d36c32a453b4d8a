package io.bytea.internal.function;

import static io.bytea.internal.function.Calls.assertBadData;
import static io.bytea.internal.function.Calls.assertFails;
import static io.bytea.internal.function.Calls.call;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.Bytea;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jpountz.xxhash.XXHashFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The values are from each format's own documents, or from another implementation. */
class PayloadsTest {
    private final Random random = new Random(14);

    /** RFC 4648, and the draft "The Base58 Encoding Scheme". */
    @ParameterizedTest
    @CsvSource({
        "base32,f,MY======",
        "base32,fo,MZXQ====",
        "base32,foo,MZXW6===",
        "base32,foob,MZXW6YQ=",
        "base32,fooba,MZXW6YTB",
        "base32,foobar,MZXW6YTBOI======",
        "base32hex,foo,CPNMU===",
        "base32hex,foobar,CPNMUOJ1E8======",
        "base58,Hello World!,2NEpo7TZRRrLZSi2U",
        "base58,\\x0000287fb4cd,11233QC4",
        "base58,\\x0000,11"
    })
    void textFormats(String format, String value, String text) {
        assertThat(call("bytea_encode", value, format)).isEqualTo(text);
        assertThat(Bytea.call("bytea_decode", text, format)).isEqualTo(Bytea.parse(value));
        if (format.startsWith("base32")) {
            assertThat(Bytea.call("bytea_decode", text.toLowerCase(Locale.ROOT).replace("=", ""), format))
                    .isEqualTo(Bytea.parse(value));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "base32,MZX1,symbol \"1\" at offset 3",
        "base32,MZ XQ,symbol \" \" at offset 2",
        "base32,MZXé,symbol \"é\" at offset 3",
        "base32hex,CPNW,symbol \"W\" at offset 3",
        "base32,MY======MY======,\"M\" after the padding at offset 8",
        "base32,MZX,cut short or wrongly padded at offset 3",
        "base32,M,cut short",
        "base32,MZXW6Y,cut short",
        "base32,MY=,wrongly padded",
        "base32,MZXW6YTB========,wrongly padded",
        "base58,2N0p,symbol \"0\" at offset 2",
        "base58,2Nlé,symbol \"l\" at offset 2"
    })
    void badText(String format, String text, String words) {
        assertBadData(words, "bytea_decode", text, format);
    }

    @Test
    void base58IsTheValueAsOneNumber() {
        Random random = new Random(58);
        for (int size = 0; size < 300; size++) {
            byte[] value = new byte[size];
            random.nextBytes(value);
            Arrays.fill(value, 0, random.nextInt(Math.min(size, 6) + 1), (byte) (size % 3 == 0 ? -1 : 0));
            int zeros = Arrays.mismatch(value, new byte[size + 1]);
            StringBuilder text = new StringBuilder();
            for (BigInteger rest = new BigInteger(1, value);
                    rest.signum() > 0;
                    rest = rest.divide(BigInteger.valueOf(58))) {
                text.append("123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
                        .charAt(rest.mod(BigInteger.valueOf(58)).intValue()));
            }
            String expected = "1".repeat(zeros) + text.reverse();
            assertThat(Bytea.call("bytea_encode", value, "base58")).isEqualTo(expected);
            assertThat(Bytea.call("bytea_decode", expected, "base58")).isEqualTo(value);
        }
    }

    @Test
    void base58HasALimit() {
        byte[] largest = new byte[4096];
        Arrays.fill(largest, (byte) -1);
        assertThat(Bytea.call("bytea_decode", Bytea.call("bytea_encode", largest, "base58"), "base58"))
                .isEqualTo(largest);
        assertFails("the limit is 4096 bytes", "bytea_encode", new byte[4097], "base58");
        for (String text : List.of("1".repeat(4097), "z".repeat(5594), "z".repeat(50_000_000))) {
            assertBadData("the limit is 4096 bytes", "bytea_decode", text, "base58");
        }
    }

    @Test
    void decimalsAgreeWithBigInteger() {
        for (int i = 0; i < 3000; i++) {
            BigInteger unscaled =
                    new BigInteger(random.nextInt(126), random).multiply(BigInteger.valueOf(i % 2 * 2L - 1));
            BigDecimal value = new BigDecimal(unscaled, random.nextInt(39));
            String digits = unscaled.abs() + (unscaled.signum() < 0 ? "d" : "c");
            byte[] packed = HexFormat.of().parseHex("0".repeat(digits.length() % 2) + digits);
            byte[] big = unscaled.toByteArray();
            List<byte[]> forms = List.of(big, ByteStrings.reverse(big), packed);
            for (int form = 0; form < 3; form++) {
                String layout = List.of("big", "little", "packed").get(form);
                assertThat(Bytea.call("bytea_from_decimal", value, layout)).isEqualTo(forms.get(form));
                assertThat(Bytea.call("bytea_to_decimal", forms.get(form), 38, value.scale(), layout))
                        .isEqualTo(value);
            }
        }
    }

    @Test
    void aDecimalMustBeSoundAndFit() {
        assertThat(Stream.of("a", "b", "c", "d", "e", "f")
                        .map(sign ->
                                call("bytea_to_decimal", "\\x" + "00".repeat(30) + "99" + "9" + sign, 3, 1, "packed")))
                .containsExactly("99.9", "-99.9", "99.9", "-99.9", "99.9", "99.9");
        assertThat(call("bytea_to_decimal", "\\x" + "ff".repeat(30) + "fc19", 3, 0))
                .isEqualTo("-999");
        assertBadData("does not fit DECIMAL(3, 0)", "bytea_to_decimal", "\\xfc18", 3, 0);
        assertBadData("does not fit DECIMAL(38, 0)", "bytea_to_decimal", "\\x01" + "00".repeat(1 << 20), 38, 0);
        assertBadData("does not fit DECIMAL(3, 0)", "bytea_to_decimal", "\\x01000c", 3, 0, "packed");
        assertBadData("does not fit", "bytea_to_decimal", "\\x" + "10".repeat(40) + "0c", 38, 0, "packed");
        assertBadData("no digit at offset 1 in \\x12a45c", "bytea_to_decimal", "\\x12a45c", 9, 0, "packed");
        assertBadData("no sign (a to f) at offset 1", "bytea_to_decimal", "\\x1234", 9, 0, "packed");
        assertBadData("is empty", "bytea_to_decimal", "", 9, 0);
        for (int[] type : new int[][] {{0, 0}, {39, 0}, {5, 6}, {5, -1}}) {
            assertFails("there is no DECIMAL", "try_bytea_to_decimal", "\\x01", type[0], type[1]);
        }
    }

    @Test
    void aDecimalChangesItsScaleOnlyIfItLosesNoDigit() {
        assertThat(Stream.of(1, 0, -2, 2).map(stored -> call("bytea_to_decimal", "\\x0f", 7, 2, "big", stored)))
                .containsExactly("1.50", "15.00", "1500.00", "0.15");
        assertThat(call("bytea_to_decimal", "\\x64", 3, 1, "big", 3) + " "
                        + call("bytea_to_decimal", "\\x00", 3, 1, "big", Integer.MIN_VALUE))
                .isEqualTo("0.1 0.0");
        for (int stored : new int[] {3, -5, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
            assertBadData(
                    "does not fit DECIMAL(7, 2), and is never rounded",
                    "bytea_to_decimal",
                    "\\x0f",
                    7,
                    2,
                    "big",
                    stored);
        }
        assertThat(Stream.of(1, 3).map(scale -> call("bytea_from_decimal", new BigDecimal("1.50"), "big", scale)))
                .containsExactly("0f", "05dc");
        assertFails("is never rounded", "bytea_from_decimal", new BigDecimal("1.50"), "big", 0);
        assertFails("there is no DECIMAL(38, 39)", "bytea_from_decimal", BigDecimal.ONE, "big", 39);
    }

    @Test
    void floatsKeepEveryBit() {
        for (String bits : List.of("8000000000000000", "7ff8000000000123", "fff0000000000000", "0000000000000001")) {
            assertThat(call("bytea_from_double", Bytea.call("bytea_to_double", "\\x" + bits)))
                    .isEqualTo(bits);
        }
        assertThat(call("bytea_to_double", "\\x182d4454fb210940", "little")).isEqualTo("3.141592653589793");
        assertThat(call("bytea_from_floats", List.of(1, 0.1, new BigDecimal("-2"))))
                .isEqualTo("3f8000003dcccccdc0000000");
        assertThat(call("bytea_from_floats", List.of()) + call("bytea_to_floats", ""))
                .isEqualTo("[]");
        assertBadData("7 bytes, and a DOUBLE has exactly 8", "bytea_to_double", new byte[7]);
        assertBadData("8 bytes, and a FLOAT has exactly 4", "bytea_to_float", new byte[8]);
        assertBadData("multiple of 4", "bytea_to_floats", new byte[6]);
        assertFails("element 2 is NULL", "bytea_from_floats", Arrays.asList(1, null));
        assertFails("too large for a FLOAT", "bytea_from_float", 1e39);
        assertFails("must be an array of numbers, but is an array", "bytea_from_floats", List.of("1"));
    }

    /** From the encoding guides of Protocol Buffers and Avro. */
    @ParameterizedTest
    @CsvSource({
        "plain,0,00",
        "plain,150,9601",
        "plain,-2,feffffffffffffffff01",
        "plain,9223372036854775807,ffffffffffffffff7f",
        "zigzag,-64,7f",
        "zigzag,64,8001",
        "zigzag,-2147483648,ffffffff0f",
        "zigzag,-9223372036854775808,ffffffffffffffffff01"
    })
    void varints(String kind, long value, String hex) {
        assertThat(call("bytea_from_varint", value, kind)).isEqualTo(hex);
        assertThat(Bytea.call("bytea_to_varint", "\\x" + hex + "80", kind)).isEqualTo(value);
        assertThat(Bytea.call("bytea_varint_length", "\\x" + hex + "01")).isEqualTo(hex.length() / 2);
    }

    @Test
    void aVarintMustEndWithin64Bits() {
        for (String function : List.of("bytea_to_varint", "bytea_varint_length")) {
            assertBadData("must end it at offset 2 in \\x8080", function, "\\x8080");
            assertBadData("cut short", function, "");
            assertBadData("more than 64 bits at offset 9", function, "\\x" + "ff".repeat(9) + "02");
            assertBadData("more than 64 bits", function, "\\x" + "80".repeat(10) + "00");
        }
    }

    /** From MongoDB's specification of UUID representations. */
    @ParameterizedTest
    @CsvSource({
        "microsoft,33221100554477668899aabbccddeeff",
        "java-legacy,7766554433221100ffeeddccbbaa9988",
        "mysql,66774455001122338899aabbccddeeff"
    })
    void uuidLayouts(String layout, String hex) {
        String uuid = "00112233-4455-6677-8899-aabbccddeeff";
        assertThat(call("bytea_from_uuid", uuid, layout)).isEqualTo(hex);
        assertThat(call("bytea_to_uuid", "\\x" + hex, layout)).isEqualTo(uuid);
    }

    /** From Kafka's tests, Iceberg's specification, and SMHasher's algorithm with a seed. */
    @Test
    void hashes() {
        assertThat(Stream.of("21", "abc", "a-little-bit-long-string").map(key -> call("bytea_hash", key, "murmur2")))
                .containsExactly("-973932308", "479470107", "-985981536");
        assertThat(call("bytea_hash", "abc", "murmur2", 0x9747b28cL)).isEqualTo("479470107");
        assertThat(call("bytea_hash", "", "murmur2", 0)).isEqualTo("0");
        assertThat(Stream.of("iceberg", "\\x00010203").map(key -> call("bytea_hash", key, "murmur3")))
                .containsExactly("1210000089", "-188683207");
        assertThat(Bytea.call("bytea_hash", "", "murmur3", -1)).isEqualTo(0xffffffff81f16f39L);
        assertFails("32 bits", "bytea_hash", "", "murmur3", 1L << 32);
        for (int length = 0; length < 200; length++) {
            byte[] bytes = new byte[length];
            random.nextBytes(bytes);
            long seed = length % 2 * random.nextLong();
            assertThat(
                            seed == 0
                                    ? Bytea.call("bytea_hash", bytes, "xxhash64")
                                    : Bytea.call("bytea_hash", bytes, "xxhash64", seed))
                    .isEqualTo(XXHashFactory.safeInstance().hash64().hash(bytes, 0, length, seed));
        }
    }

    @Test
    void piecesAgreeWithStrings() {
        for (int i = 0; i < 5000; i++) {
            String value = fewLetters(60);
            String part = fewLetters(i % 10 == 0 ? 20 : 3);
            String other = fewLetters(3);
            assertThat(Bytea.call("bytea_replace", bytes(value), bytes(part), bytes(other)))
                    .isEqualTo(bytes(part.isEmpty() ? value : value.replace(part, other)));
            assertThat(Bytea.call("bytea_ends_with", bytes(value), bytes(part))).isEqualTo(value.endsWith(part));
            if (!part.isEmpty()) {
                assertThat(call("bytea_split", bytes(value), bytes(part)))
                        .isEqualTo(Stream.of(value.split(Pattern.quote(part), -1))
                                .map(piece -> HexFormat.of().formatHex(bytes(piece)))
                                .toList()
                                .toString());
            }
        }
        assertFails("the separator is empty", "bytea_split", "a", "");
        assertFails("too large", "bytea_replace", new byte[1 << 16], "\\x00", new byte[1 << 16]);
    }

    private String fewLetters(int most) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(most + 1), 0, 8).forEach(pick -> text.append(pick == 0 ? '\0' : '\377'));
        return text.toString();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    @Test
    void aDumpIsWhatXxdPrints() {
        String value = "\\x001f207e7f80ff5c" + "4142434445464748" + "0a3c3e";
        assertThat(call("bytea_hexdump", value)).isEqualTo("""
            00000000: 001f 207e 7f80 ff5c 4142 4344 4546 4748  .. ~...\\ABCDEFGH
            00000010: 0a3c 3e                                  .<>""");
        assertThat(call("bytea_hexdump", value, 16)).endsWith("GH").hasLineCount(1);
        assertThat(call("bytea_hexdump", new byte[1000])).hasLineCount(16).contains("\n000000f0: 0000");
        assertThat(call("bytea_hexdump", value, 0)).isEmpty();
        assertFails("0 or more", "bytea_hexdump", value, -1);
    }

    @Test
    void entropy() {
        assertThat(Stream.of("", "aaa", "aabc").map(value -> call("bytea_entropy", value)))
                .containsExactly("0.0", "0.0", "1.5");
        assertThat(call("bytea_entropy", "1223334444")).startsWith("1.846439344671");
    }

    @ParameterizedTest
    @CsvSource({
        "\\xffd8ffe0,image/jpeg",
        "GIF89a\\001,image/gif",
        "RIFF\\377\\000\\000\\000WEBPVP8,image/webp",
        "RIFF\\377\\000\\000\\000WAVE,audio/wav",
        "\\000\\000\\000 ftypisom,video/mp4",
        "%PDF-1.7,application/pdf",
        "PK\\003\\004,application/zip",
        "\\x1f8b08,application/gzip",
        "\\x28b52ffd,application/zstd",
        "\\x04224d18,application/x-lz4",
        "\\xfd377a585a00,application/x-xz",
        "\\x377abcaf271c,application/x-7z-compressed",
        "\\xaced0005,application/x-java-serialized-object",
        "PAR1\\025,application/vnd.apache.parquet",
        "ORC\\021\\000,application/x-orc",
        "Obj\\001,application/avro",
        "ORCHID,text/plain",
        "BMW 3 series,text/plain",
        "é\\011\\015\\012,text/plain",
        "'',text/plain",
        "a\\033,application/octet-stream",
        "a\\177,application/octet-stream",
        "a\\303,application/octet-stream",
        "\\x89504e,application/octet-stream"
    })
    void mediaTypes(String value, String type) {
        assertThat(call("bytea_media_type", value)).isEqualTo(type);
    }
}
