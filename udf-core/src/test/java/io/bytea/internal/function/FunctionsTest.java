package io.bytea.internal.function;

import static io.bytea.internal.function.Calls.call;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The functions that PostgreSQL lacks. The others are compared with it. */
class FunctionsTest {
    @Test
    void numbersAgreeWithBigInteger() {
        Random random = new Random(2);
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = new byte[1 + random.nextInt(40)];
            random.nextBytes(bytes);
            Arrays.fill(bytes, 0, random.nextInt(bytes.length), (byte) -random.nextInt(2));
            for (String kind : List.of("signed", "unsigned")) {
                String digits = (kind.equals("signed") ? new BigInteger(bytes) : new BigInteger(1, bytes)).toString();
                assertThat(Bytea.call("bytea_to_" + kind, ByteStrings.reverse(bytes), "little"))
                        .isEqualTo(digits);
                assertThat(Bytea.call("bytea_from_" + kind, digits, bytes.length))
                        .isEqualTo(bytes);
            }
        }
    }

    @Test
    void aNumberMustFitItsWidth() {
        assertThat(Stream.of("-129", "-128", "127", "128", "1.5", "", "-", "9".repeat(5_000_000))
                        .map(digits -> call("try_bytea_from_signed", digits, 1)))
                .containsExactly("null", "80", "7f", "null", "null", "null", "null", "null");
        assertThat(Stream.<Object>of("-1", "-0", "+00255", 256L, new BigDecimal("2.00"), new BigDecimal("2.5"))
                        .map(digits -> call("try_bytea_from_unsigned", digits, 1)))
                .containsExactly("null", "00", "ff", "null", "02", "null");
        assertThatThrownBy(() -> call("bytea_from_unsigned", "256", 1))
                .hasMessageContainingAll("bytea_from_unsigned", "256", "0 to 2^8-1");
        assertThatThrownBy(() -> call("bytea_to_unsigned", new byte[4097])).hasMessageContainingAll("4097", "4096");
    }

    @ParameterizedTest
    @CsvSource({
        "md5,900150983cd24fb0,750c783e6ab0b503",
        "sha1,a9993e364706816a,effcdf6ae5eb2fa2",
        "sha224,23097d223405d822,a30e01098bc6dbbf",
        "sha256,ba7816bf8f01cfea,5bdcc146bf60754e",
        "sha384,cb00753f45a35e8b,af45d2e376484031",
        "sha512,ddaf35a193617aba,164b7a7bfcf819e2",
        "SHA3-256,3a985da74fe225b2,c7d4072e788877ae",
        "sha3-512,b751850b1a57168a,5a4bfeab6166427c",
        "keccak256,4e03657aea45a94f,aa9aed448c7abc8b",
        "ripemd160,8eb208f7e05d987a,dda6c0213a485a9e"
    })
    void digestsMatchTheirPublishedVectors(String algorithm, String digest, String hmac) {
        assertThat(call("bytea_digest", "abc", algorithm)).startsWith(digest);
        assertThat(call("bytea_hmac", "what do ya want for nothing?", "Jefe", algorithm))
                .startsWith(hmac);
    }

    @Test
    void anEmptyKeyIsAKey() {
        assertThat(call("bytea_hmac", "", "", "md5")).isEqualTo("74e6f7298a9c2d168935f58c001bad88");
    }

    @Test
    void addressesRoundTripAndAgreeWithTheJdk() throws IOException {
        Random random = new Random(3);
        for (int i = 0; i < 3000; i++) {
            ByteBuffer address = ByteBuffer.allocate(16);
            IntStream.range(0, 8)
                    .forEach(group -> address.putShort((short) (random.nextBoolean() ? 0 : random.nextInt())));
            String text = call("bytea_to_ip", address.array());
            assertThat(Bytea.call("bytea_from_ip", " " + text.toUpperCase(Locale.ROOT) + "\t"))
                    .isEqualTo(address.array());
            assertThat(InetAddress.getAllByName("[" + text + "]"))
                    .containsExactly(InetAddress.getByAddress(address.array()));
        }
    }

    @Test
    void addressesFollowTheirRules() {
        assertThat(Stream.of(
                                "1:0:0:2:0:0:3:4",
                                "1:0:2:3:4:5:6:7",
                                "::ffff:1.2.3.4",
                                "::1.2.3.4",
                                "::0.0.1.2",
                                "1:2:3:4:5:6:7::")
                        .map(text -> call("v6_ntoa", Bytea.call("v6_aton", text))))
                .containsExactly("1::2:0:0:3:4", "1:0:2:3:4:5:6:7", "1.2.3.4", "::1.2.3.4", "::102", "1:2:3:4:5:6:7:0");
        assertThat(Stream.of(
                                "",
                                "localhost",
                                ":1",
                                "1:",
                                "1:::2",
                                "1::2::3",
                                "1:2:3:4:5:6:7:8::",
                                "1:2:3:4:5:6:7:1.2.3.4",
                                "::1.2.3.4:5",
                                "fe80::1%1",
                                "1.2.3",
                                "1.2.3.4.5",
                                "1.2.3.256")
                        .map(text -> Bytea.call("v6_aton", text)))
                .containsOnlyNulls();
        assertThat(Stream.of(
                                "8.8.8.8",
                                "172.31.0.1",
                                "172.32.0.1",
                                "169.254.1.1",
                                "febf::",
                                "fec0::",
                                "127.9.9.9",
                                "::1",
                                "0.1.2.3",
                                "::",
                                "239.0.0.1",
                                "ff02::1")
                        .map(text -> call("v6_type", text))
                        .collect(joining()))
                .isEqualTo("010110223344");
        assertThat(List.of(
                        call("v6_subneta", "2001:db8::1", 28),
                        call("v6_subneta", "::1", 129),
                        call("v6_subnetn", new byte[17], 1)))
                .containsExactly("2001:db0::/28", "null", "null");
    }

    @Test
    void paddingRepeatsCutsAndIsBounded() {
        assertThat(List.of(
                        call("bytea_lpad", "\\xff", 4, "\\x0102"),
                        call("bytea_lpad", "\\x010203", 2),
                        call("bytea_rpad", "", 0)))
                .containsExactly("010201ff", "0102", "");
        assertThatThrownBy(() -> call("bytea_rpad", "", 1, "")).hasMessageContaining("fill is empty");
        assertThatThrownBy(() -> call("bytea_lpad", "", Integer.MAX_VALUE))
                .hasMessageContainingAll("bytea_lpad", "2147483647", "1 GiB");
    }

    @Test
    void nullsFollowSql() {
        assertThat(List.of(
                        call("bytea_in", "a", null, "a"),
                        call("bytea_in", "a", null, "b"),
                        call("bytea_in", "a", "b"),
                        call("bytea_least", null, "a"),
                        call("bytea_concat", "a", null)))
                .containsExactly("true", "null", "false", "61", "null");
    }

    /** A search that went back over the value would not finish. */
    @Test
    void nearMissesOnRepeatedBytesAreAnswered() {
        String value = "a".repeat(1 << 20);
        assertThat(call("bytea_position", value, "a".repeat(1 << 19) + "b")).isEqualTo("0");
        for (String pattern : List.of(
                "%a".repeat(5000) + "%b%", "%" + "a".repeat(1 << 19) + "b%", "%" + "a_".repeat(100_000) + "b%")) {
            assertThat(call("bytea_like", value, pattern)).isEqualTo("false");
        }
        assertThat(call("bytea_like", value + "b", "%" + "a_".repeat(500) + "b%"))
                .isEqualTo("true");
    }

    @Test
    void longTextCrossesTheConvertersPieces() {
        String text = "a表😀".repeat(9000);
        assertThat(Bytea.call("bytea_convert_to", text, "GB18030"))
                .isEqualTo(text.getBytes(Charset.forName("GB18030")));
        assertThat(Bytea.call("bytea_convert_from", text.getBytes(Charset.forName("UTF-16LE")), "utf-16le"))
                .isEqualTo(text);
    }
}
