package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bytea.Bytea;
import io.bytea.ByteaStyle;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random values, secrets and 256-bit sums, as an engine runs them. The build sets the secrets' variables. */
public interface CryptoContract extends Contract {
    /** The value of {@code bytea_secret('words')}. */
    String PASSWORD = "open sesame 7";

    /** Each fails on the table of {@link #declareMessages}. */
    List<String> FAILING_CALLS = List.of(
            "pgp_sym_decrypt(b || x'00', %s)",
            "pgp_sym_decrypt(x'00', %s)",
            "decrypt(b, %s, 'aes')",
            "decrypt(b, %s, 'none')",
            "pgp_pub_decrypt(b, %1$s, %1$s)",
            "pgp_pub_encrypt('a', %s)",
            "crypt(%s, '$2a$31$aaaaaaaaaaaaaaaaaaaaaa')",
            "pgp_sym_encrypt('a', %s, 'cipher-algo=none')");

    private static String messages(Path folder) throws IOException {
        String message = Bytea.toText((byte[]) Bytea.call("pgp_sym_encrypt", "Zoë", PASSWORD), ByteaStyle.HEX);
        return Files.writeString(folder.resolve("messages.csv"), (message + "\n").repeat(3))
                .toString();
    }

    private void declareMessages(Path folder) throws IOException {
        sql().table("b BYTEA", Path.of(messages(folder)));
    }

    @Test
    default void eachRowGetsItsOwnRandomValues(@TempDir Path folder) throws IOException {
        declareMessages(folder);
        List<List<String>> rows = sql().cells(
                        "SELECT gen_random_bytes(16), gen_random_bytes(16), gen_random_uuid(), gen_salt('bf'), pgp_sym_encrypt('a', 'b') FROM t ORDER BY gen_random_uuid()");
        assertThat(rows.stream().flatMap(List::stream)).hasSize(15).doesNotHaveDuplicates();
        String branch = "SELECT DISTINCT gen_random_uuid() AS u FROM t";
        assertThat(sql().rows(StrictContract.STRICT + branch + " UNION ALL " + branch))
                .hasSize(6)
                .doesNotHaveDuplicates();
        assertThat(sql().rows("WITH once AS (" + branch + ") SELECT a.u FROM once a JOIN once b ON a.u = b.u"))
                .hasSize(3);
        assertThat(rows.get(0).get(2)).matches("[0-9a-f-]{14}4[0-9a-f-]{21}");
        assertThat(
                        sql().rows(
                                        "SELECT r = bytea_reverse(bytea_reverse(r)), crypt('pw', h) = h FROM (SELECT gen_random_bytes(8) AS r, crypt('pw', gen_salt('md5')) AS h FROM t) u"))
                .containsExactly("true|true", "true|true", "true|true");
    }

    @Test
    default void eachRowOfValuesIsEncryptedAnew() {
        String row =
                "(gen_random_uuid(), pgp_sym_encrypt('a', bytea_secret('words')), crypt('pw', gen_salt('md5')), '\\x01' || gen_random_bytes(8))";
        List<List<String>> rows = sql().cells(
                        "CREATE EXTENSION IF NOT EXISTS pgcrypto WITH SCHEMA public; SELECT * FROM (VALUES %s, %<s) AS v(id, b, h, r) WHERE pgp_sym_decrypt(b, '%s') = 'a' AND crypt('pw', h) = h"
                                .formatted(row, PASSWORD));
        assertThat(rows.stream().flatMap(List::stream)).hasSize(8).doesNotHaveDuplicates();
        assertThat(sql().rows("SELECT DISTINCT * FROM (VALUES (gen_random_uuid()), (gen_random_uuid())) AS v(id)"))
                .hasSize(2);
        assertThat(sql().error("CREATE EXTENSION postgis")).containsIgnoringCase("extension");
    }

    @Test
    default void aSecretIsTakenFromTheEnvironmentAndOnlyAsAKey(@TempDir Path folder) throws Exception {
        declareMessages(folder);
        PgpKeyPair keys = PgpKeyPair.generate(PASSWORD, PgpKeyPair.RSA);
        Files.write(Path.of(System.getenv("BYTEA_SECRET_STORED_FILE")), keys.secret());
        assertThat(sql().rows(
                                ("SELECT pgp_sym_decrypt(b, bytea_secret('words')), encrypt(b, bytea_secret('WORDS'), 'bf') = encrypt(b, '%s', 'bf'), "
                                                + "bytea_text_hmac('a', bytea_secret('words'), 'md5') = bytea_hmac('a', '%1$s', 'md5'), "
                                                + "pgp_pub_decrypt(pgp_pub_encrypt('a', '%s'), bytea_secret('stored'), bytea_secret('words')), "
                                                + "pgp_armor_headers(armor(b, ARRAY%s, ARRAY%3$s))['k'] FROM t")
                                        .formatted(
                                                PASSWORD,
                                                Bytea.toText(keys.open(), ByteaStyle.HEX),
                                                sql().isSpark() ? "('k')" : "['k']")))
                .containsOnly("Zoë|true|true|a|k");
        for (String misuse :
                List.of("%s", "encrypt(%s, 'k', 'aes')", "pgp_sym_encrypt(%s, 'k')", "crypt(%s[1], 'ab')")) {
            assertThat(sql().error("SELECT " + misuse.formatted("bytea_secret('words')")))
                    .contains("only as a function's key");
        }
        // Planning needs no secret.
        String missing = "SELECT try_bytea_decrypt(x'00', bytea_secret('missing'), 'aes') FROM t";
        assertThat(sql().rows("EXPLAIN " + missing)).isNotEmpty();
        assertThat(sql().error(missing)).contains("BYTEA_SECRET_MISSING_FILE");
    }

    @Test
    default void aPasswordIsInNoErrorPlanOrColumnName(@TempDir Path folder) throws Exception {
        declareMessages(folder);
        StringWriter seen = new StringWriter();
        String literal = "'" + PASSWORD + "'";
        for (String call : List.of(
                FAILING_CALLS.get(0).formatted("bytea_secret('words')"),
                FAILING_CALLS.get(2).formatted(literal),
                "encrypt(b, '\\z" + PASSWORD + "', 'aes')",
                "encrypt(b, '\\z" + PASSWORD + "'::bytea, 'aes')",
                "encrypt(b, CAST('\\z" + PASSWORD + "' AS bytea), 'aes')",
                "encrypt(b, decode(" + literal + ", 'hex'), 'aes')",
                "encrypt(b, 'aes', " + literal + ")",
                "pgp_sym_decrypt(b, 'k', " + literal + ")",
                "bytea_secret('a'), crypt(" + literal + ", 'ab')",
                "b::bytea, crypt('" + PASSWORD + ")")) {
            // The outer exception is the test's own, and quotes the statement.
            catchThrowable(() -> sql().rows("SELECT " + call + " FROM t"))
                    .getCause()
                    .printStackTrace(new PrintWriter(seen));
        }
        String query =
                "SELECT pgp_sym_decrypt(b, %1$s), try_bytea_decrypt(b, %1$s::bytea, 'aes') FROM t WHERE pgp_sym_decrypt(b, %1$s || '') <> ',' OR crypt('it''s,) sesame', 'ab''c') = ''"
                        .formatted(literal);
        seen.append(sql().names("", query).toString());
        String plan = String.join("\n", sql().rows("EXPLAIN " + query));
        assertThat(plan).contains("pgp_sym_decrypt(b", "***");
        assertThat(seen + plan)
                .contains("Wrong key")
                .doesNotContain("sesame")
                .doesNotContainIgnoringCase("736573616d65");
    }

    @Tag("command")
    @Test
    default void aPasswordIsInNothingThatTheCommandLogsOrWrites(@TempDir Path folder) throws IOException {
        Files.writeString(Path.of(messages(folder)), "\\xzz\n", StandardOpenOption.APPEND);
        String script = "CREATE TABLE t (b BYTEA); COPY t FROM 'messages.csv' (FORMAT csv, ON_ERROR ignore);\n"
                + FAILING_CALLS.stream()
                        .map(call -> "SELECT " + call.formatted("bytea_secret('words')") + " FROM t;\n")
                        .collect(Collectors.joining())
                + "SET bytea_rejects = 'rejects'; COPY (SELECT pgp_sym_decrypt(b, bytea_secret('words')) FROM t) TO 'out.csv';";
        Processes.Outcome outcome = Processes.outcome(
                folder,
                script,
                Processes.ROOT.resolve("bytea").toString(),
                "--engine=" + (sql().isSpark() ? "spark" : "flink"),
                "--dialect=postgres",
                "--verbose",
                "--keep-going");
        assertThat(outcome.errors().lines().filter(line -> line.startsWith("error")))
                .hasSameSizeAs(FAILING_CALLS);
        assertThat(outcome.out() + outcome.errors()).doesNotContain("sesame");
        assertThat(folder.resolve("out.csv")).content().contains("Zoë");
        for (Path file : Sql.filesIn(folder)) {
            assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain("sesame");
        }
    }

    @Test
    default void hmacHasPgcryptosOrderInStrictMode() {
        assertThat(
                        sql().row(
                                        StrictContract.STRICT
                                                + "SELECT hmac('what do ya want for nothing?', 'Jefe', 'md5'), digest('\\x', 'md5') = digest('\\x5c78'::bytea, 'md5')"))
                .isEqualTo("\\x750c783e6ab0b503eaa86e310a5db738|true");
    }

    @Test
    default void wideNumbersAreLoadedAndSummedExactly(@TempDir Path folder) throws IOException {
        BigInteger half = BigInteger.ONE.shiftLeft(255);
        Files.writeString(folder.resolve("a.csv"), "1,%s\n2,%1$s\n3,\n".formatted(half));
        Files.writeString(folder.resolve("b.csv"), "1,%s\n2,%s\n".formatted(half.subtract(BigInteger.ONE), half));
        sql().table("k INT, n BYTEA", folder, "format", "uint256");
        assertThat(
                        sql().rows(
                                        "SELECT k, try_uint256_sum(n), bytea_to_unsigned(uint256_sum(uint256_mod(n, 10))) FROM t GROUP BY k"))
                .containsExactlyInAnyOrder("1|\\x" + "ff".repeat(32) + "|15", "2|NULL|16", "3|NULL|NULL");
        assertThat(sql().row("SELECT bytea_to_unsigned(uint256_subtract(%s, 10000000000000000000))".formatted(half)))
                .isEqualTo(half.subtract(BigInteger.TEN.pow(19)).toString());
        assertThat(sql().error("SELECT uint256_sum(n) FROM t")).contains("uint256_sum: the result is out of range");
    }
}
