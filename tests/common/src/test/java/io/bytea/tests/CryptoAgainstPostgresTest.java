package io.bytea.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.ByteaException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** pgcrypto's functions beside the real ones. What one side encrypts, the other decrypts. */
class CryptoAgainstPostgresTest {
    private static final String ERROR = "error";
    private static final List<String> OPTIONS = List.of(
            "",
            "cipher-algo=bf",
            "cipher-algo=aes128, compress-algo=1",
            " Cipher-Algo = aes192 ,compress-algo=2, compress-level=9",
            "cipher-algo=aes256, s2k-digest-algo=md5",
            "cipher-algo=3des, disable-mdc=1",
            "cipher-algo=cast5, disable-mdc=1, compress-algo=1",
            "compress-algo=1, compress-level=0",
            "convert-crlf=1",
            "disable-mdc=1",
            "sess-key=1",
            "sess-key=1, s2k-cipher-algo=cast5, cipher-algo=aes256",
            "s2k-mode=0",
            "s2k-mode=1, s2k-digest-algo=sha1",
            "s2k-mode=3, s2k-count=1025",
            "unicode-mode=1");

    private static Postgres postgres;
    private final Random random = new Random(DialectContract.SEED);

    @BeforeAll
    static void start() throws Exception {
        postgres = Postgres.shared();
        postgres.execute("CREATE EXTENSION IF NOT EXISTS pgcrypto");
    }

    private byte[] bytes(int size) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return bytes;
    }

    private static String show(Object value) {
        return value instanceof byte[] bytes ? "\\x" + HexFormat.of().formatHex(bytes) : String.valueOf(value);
    }

    private static String literal(Object value) {
        if (value instanceof List<?> items) {
            return items.stream()
                    .map(CryptoAgainstPostgresTest::literal)
                    .collect(Collectors.joining(", ", "ARRAY[", "]::text[]"));
        }
        return value instanceof Integer
                ? value.toString()
                : "'" + show(value) + (value instanceof byte[] ? "'::bytea" : "'");
    }

    private static String theirs(String function, Object... arguments) {
        try {
            return postgres.rows(Stream.of(arguments)
                            .map(CryptoAgainstPostgresTest::literal)
                            .collect(Collectors.joining(", ", "SELECT " + function + "(", ")")))
                    .get(0);
        } catch (SQLException refused) {
            return ERROR;
        }
    }

    private static String ours(String function, Object... arguments) {
        try {
            return show(Bytea.call(function.equals("hmac") ? "bytea_text_hmac" : function, arguments));
        } catch (ByteaException refused) {
            return ERROR;
        }
    }

    private static String assertSame(String function, Object... arguments) {
        String expected = theirs(function, arguments);
        assertThat(ours(function, arguments))
                .as(
                        "%s%s",
                        function,
                        Stream.of(arguments)
                                .map(CryptoAgainstPostgresTest::show)
                                .toList())
                .isEqualTo(expected);
        return expected;
    }

    private static void assertBadData(String words, String function, Object... arguments) {
        assertThatThrownBy(() -> Bytea.call(function, arguments))
                .hasMessageContaining(words)
                .hasNoCause();
        assertThat(Bytea.call("try_bytea_" + function, arguments)).isNull();
    }

    @Test
    void hashesOfTextAndOfBytes() {
        for (String algorithm :
                List.of("md5", "sha1", "sha224", "SHA256", "sha384", "sha512", "ripemd160", "sha3-256", "none")) {
            assertSame("digest", "é\\x41\\", algorithm);
            assertSame("digest", bytes(70), algorithm);
            assertSame("hmac", "\\x41", "\\x42", algorithm);
            assertSame("hmac", bytes(9), "\\x42", algorithm);
            assertSame("hmac", "\\x41", bytes(200), algorithm);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"aes", "rijndael", "bf", "blowfish", "des", "3des", "des3", "cast5", "AES"})
    void rawCiphersInEveryModeAndPadding(String cipher) {
        int agreed = 0;
        for (String mode : List.of("", "-cbc", "-ecb", "-cfb", "-gcm")) {
            for (String padding : List.of("", "/pad:pkcs", "/pad:none", "/pad:zero")) {
                String type = cipher + mode + padding;
                for (int keySize : new int[] {0, 1, 5, 8, 11, 16, 17, 24, 25, 33, 60}) {
                    byte[] key = bytes(keySize);
                    byte[] iv = bytes(random.nextInt(20));
                    byte[] data = bytes(random.nextBoolean() ? 16 * random.nextInt(3) : random.nextInt(40));
                    assertSame("encrypt", data, key, type);
                    assertSame("decrypt", data, key, type);
                    String encrypted = assertSame("encrypt_iv", data, key, iv, type);
                    if (!encrypted.equals(ERROR)) {
                        assertThat(ours("decrypt_iv", Bytea.parse(encrypted), key, iv, type))
                                .isEqualTo(show(data));
                        agreed++;
                    }
                }
            }
        }
        assertThat(agreed).isGreaterThan(40);
    }

    /** Takes what follows the data in a call that encrypts, and in one that decrypts. */
    private void assertBothWays(String kind, List<Object> toEncrypt, List<Object> toDecrypt) {
        String text = "Zoë\n\r\n\r" + "line\n".repeat(random.nextInt(5000));
        for (Object data : List.of("", text, bytes(random.nextInt(20_000)))) {
            String suffix = data instanceof byte[] ? "_bytea" : "";
            Object[] plain = with(data, toEncrypt);
            for (String message :
                    List.of(theirs(kind + "_encrypt" + suffix, plain), ours(kind + "_encrypt" + suffix, plain))) {
                Object[] encrypted = with(Bytea.parse(message), toDecrypt);
                assertThat(assertSame(kind + "_decrypt" + suffix, encrypted)).isEqualTo(show(data));
                assertSame(kind + "_decrypt" + (suffix.isEmpty() ? "_bytea" : ""), encrypted);
                assertThat(assertSame("pgp_key_id", (Object) Bytea.parse(message)))
                        .isNotEqualTo(ERROR);
            }
        }
    }

    private static Object[] with(Object first, List<Object> others) {
        return Stream.concat(Stream.of(first), others.stream()).toArray();
    }

    @Test
    void messagesUnderAPasswordWithEveryOption() {
        for (String options : OPTIONS) {
            List<Object> rest = List.of("wörd" + "x".repeat(random.nextInt(3) * 3000), options);
            assertBothWays("pgp_sym", rest, rest);
            // The first packet's length, version, cipher, mode and digest.
            assertThat(ours("pgp_sym_encrypt", with("a", rest)))
                    .startsWith(theirs("pgp_sym_encrypt", with("a", rest)).substring(0, 14));
        }
        for (String wrong : List.of(
                "cipher-algo=des",
                "compress-algo=4",
                "compress-level=10",
                "s2k-mode=2",
                "s2k-count=5",
                "s2k-digest-algo=x",
                "a=1",
                "sess-key")) {
            assertThat(assertSame("pgp_sym_encrypt", "a", "b", wrong)).isEqualTo(ERROR);
        }
    }

    @Test
    void anOptionShowsInTheMessage() {
        byte[] zeros = new byte[100_000];
        assertThat((byte[]) Bytea.call("pgp_sym_encrypt_bytea", zeros, "k", "compress-algo=1"))
                .hasSizeLessThan(400);
        assertThat((byte[]) Bytea.call("pgp_sym_encrypt_bytea", zeros, "k", "compress-algo=1, compress-level=1"))
                .hasSizeBetween(400, 2000);
        assertThat(ours("pgp_sym_encrypt", "a", "k", "s2k-count=65011712").substring(30, 32))
                .isEqualTo("ff");
        assertThat(ours("pgp_sym_encrypt", "a", "k", "disable-mdc=1").substring(32, 34))
                .isEqualTo("c9");
        assertThat(theirs("pgp_sym_decrypt", Bytea.call("pgp_sym_encrypt", "a", "k", "s2k-cipher-algo=bf"), "k"))
                .isEqualTo("a");
        assertThat(theirs("pgp_sym_decrypt", Bytea.call("pgp_sym_encrypt", "\n", "k", "convert-crlf=1"), "k"))
                .isEqualTo("\r\n");
        Object unicode = Bytea.call("pgp_sym_encrypt", "a", "k", "unicode-mode=1, s2k-mode=0");
        byte[] key = Arrays.copyOf((byte[]) Bytea.call("digest", "k", "sha1"), 16);
        // After the two packets' headers come a prefix of 18 bytes, the header of the data, and its format.
        assertThat(((byte[]) Bytea.call("decrypt", Bytea.call("bytea_substring", unicode, 10), key, "aes-cfb"))[20])
                .isEqualTo((byte) 'u');
    }

    @ParameterizedTest
    @ValueSource(ints = {PgpKeyPair.RSA, PgpKeyPair.ELGAMAL})
    void messagesForAKey(int algorithm) throws Exception {
        PgpKeyPair locked = PgpKeyPair.generate("wörd", algorithm);
        for (String options : OPTIONS.subList(0, 10)) {
            assertBothWays("pgp_pub", List.of(locked.open(), options), List.of(locked.secret(), "wörd", options));
        }
        PgpKeyPair other = PgpKeyPair.generate("", algorithm);
        assertBothWays("pgp_pub", List.of(other.open()), List.of(other.secret()));
        assertThat(assertSame("pgp_key_id", (Object) locked.open()))
                .hasSize(16)
                .isEqualTo(assertSame("pgp_key_id", (Object) locked.secret()));

        Object message = Bytea.call("pgp_pub_encrypt", "a", locked.open());
        assertThat(ours(
                        "pgp_pub_decrypt",
                        message,
                        ours("armor", (Object) locked.secret()).getBytes(UTF_8),
                        "wörd"))
                .isEqualTo("a");
        assertBadData("Need password", "pgp_pub_decrypt", message, locked.secret());
        assertBadData("Wrong key or corrupt data: the password", "pgp_pub_decrypt", message, locked.secret(), "word");
        assertBadData("for another key", "pgp_pub_decrypt", message, other.secret());
        assertBadData("Cannot decrypt with public key", "pgp_pub_decrypt", message, locked.open());
        assertBadData("not one that OpenPGP exported", "pgp_pub_decrypt", message, message);
        assertBadData("use pgp_pub_decrypt", "pgp_sym_decrypt", message, "wörd");
        assertBadData(
                "use pgp_sym_decrypt", "pgp_pub_decrypt", Bytea.call("pgp_sym_encrypt", "a", "b"), other.secret());
        assertBadData("Refusing to encrypt with secret key", "pgp_pub_encrypt", "a", other.secret());
        assertBadData(
                "No encryption key found",
                "pgp_pub_encrypt",
                "a",
                PgpKeyPair.generate("").open());
        assertBadData(
                "Several keys",
                "pgp_pub_encrypt",
                "a",
                PgpKeyPair.generate("", algorithm, algorithm).open());
        assertNoChangeGivesAnotherText((byte[]) message, "pgp_pub_decrypt", locked.secret(), "wörd");
    }

    /** A few bits mean nothing, such as those of a number's stated length. */
    private static void assertNoChangeGivesAnotherText(byte[] message, String function, Object... keys) {
        List<byte[]> changed = new ArrayList<>(List.of(Arrays.copyOf(message, message.length + 1)));
        for (int at = 0; at < message.length; at++) {
            changed.add(Arrays.copyOf(message, at));
            changed.add(message.clone());
            changed.get(changed.size() - 1)[at] ^= (byte) (1 << at % 8);
        }
        List<Object> results = changed.stream()
                .map(bad -> Bytea.call("try_bytea_" + function, with(bad, List.of(keys))))
                .filter(result -> result != null)
                .toList();
        assertThat(results).hasSizeLessThan(3).allMatch("a"::equals);
    }

    @Test
    void aChangedMessageOrABombIsRefused() {
        for (String options : List.of("", "compress-algo=2, sess-key=1")) {
            byte[] message = Bytea.parse(theirs("pgp_sym_encrypt", "a", "k", options));
            assertNoChangeGivesAnotherText(message, "pgp_sym_decrypt", "k");
            assertBadData("Wrong key or corrupt data", "pgp_sym_decrypt", message, "K");
        }
        assertBadData("Not text data", "pgp_sym_decrypt", Bytea.call("pgp_sym_encrypt_bytea", "a", "k"), "k");
        assertBadData("Wrong key or corrupt data", "decrypt", new byte[16], "k", "aes");
        assertBadData("whole blocks of 16 bytes", "encrypt", new byte[3], "k", "aes/pad:none");
    }

    @Test
    void aBombIsRefused() throws SQLException {
        String bomb = postgres.rows(
                        "SELECT pgp_sym_encrypt(repeat('a', 270000000), 'k', 'compress-algo=1, compress-level=1')")
                .get(0);
        assertBadData("over the limit of 268435456 bytes", "pgp_sym_decrypt", Bytea.parse(bomb), "k");
    }

    @Test
    void armor() {
        for (int size : new int[] {0, 1, 56, 57, 58, 114, 300}) {
            byte[] data = bytes(size);
            String text =
                    assertSame("armor", data, List.of("Comment", "Version", "Comment"), List.of("a: b", "1", "c"));
            assertThat(assertSame("dearmor", "before\n" + text.replace("\n", "\r\n") + "after"))
                    .isEqualTo(show(data));
            assertThat(Bytea.call("pgp_armor_headers", text)).isEqualTo(Map.of("Comment", "a: b\nc", "Version", "1"));
            assertThat(assertSame("dearmor", assertSame("armor", (Object) data)))
                    .isEqualTo(show(data));
        }
        String text = ours("armor", "abcdef");
        for (String bad : List.of(
                "", text.replace("YWJj", "YWJk"), text.substring(0, text.indexOf('=')), text.replace("YWJj", "YW*j"))) {
            assertThat(theirs("dearmor", bad)).isEqualTo(ERROR);
            assertBadData("Corrupt ascii-armor", "dearmor", bad);
        }
        assertSame("armor", bytes(1), "{a}", "{b}");
        for (List<String> keys : List.of(List.<String>of(), List.of("a: b"), List.of("a\n"), List.of("é"))) {
            assertThat(assertSame("armor", bytes(1), keys, List.of("b"))).isEqualTo(ERROR);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"des", "xdes", "md5", "bf", "sha256crypt", "SHA512crypt"})
    void passwordHashes(String kind) {
        for (String password : List.of("", "a", "12345678", "wörd and more", "é".repeat(50))) {
            for (String salt : List.of(theirs("gen_salt", kind), ours("gen_salt", kind))) {
                String hash = assertSame("crypt", password, salt);
                assertThat(assertSame("crypt", password, hash))
                        .startsWith(salt.substring(0, 2))
                        .isEqualTo(hash);
            }
        }
        for (int rounds : new int[] {-1, 0, 3, 4, 25, 32, 1000, 1001}) {
            String salt = theirs("gen_salt", kind, rounds);
            assertThat(ours("gen_salt", kind, rounds))
                    .hasSameSizeAs(salt)
                    .startsWith(salt.substring(
                            0, salt.startsWith("_") || salt.equals(ERROR) ? 5 : salt.lastIndexOf('$') + 1));
        }
    }

    @Test
    void oddAndCostlySalts() {
        for (String salt : List.of(
                "$1$a",
                "$1$123456789",
                "$5$salt",
                "$6$rounds=5$0123456789abcdefgh",
                "$2x$04$" + "a".repeat(22),
                "",
                "a",
                "$2a$03$" + "a".repeat(22),
                "$2a$04$short",
                "_....salt")) {
            assertSame("crypt", "pw", salt);
        }
        for (String salt : List.of("$2a$31$" + "a".repeat(22), "$6$rounds=999999999$salt", "_zzzzsalt")) {
            assertBadData("the limit for its algorithm", "crypt", "pw", salt);
        }
        assertBadData("invalid salt", "crypt", "pw", "$2b$04$" + "a".repeat(22));
        assertBadData("in ASCII", "crypt", "é", "$2x$04$" + "a".repeat(22));
        assertBadData("limit of 256 bytes", "crypt", "a".repeat(257), "$5$salt");
        assertThat(assertSame("crypt", "a".repeat(256), "$5$salt")).isNotEqualTo(ERROR);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Bytea.call("try_bytea_crypt", "pw", "ab")).hasMessageContaining("cancelled");
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(assertSame("gen_random_bytes", 0)).isEqualTo(assertSame("gen_random_bytes", 1025));
    }
}
