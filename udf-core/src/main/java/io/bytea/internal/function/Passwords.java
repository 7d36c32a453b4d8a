package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.crypto.PasswordHashes;
import io.bytea.internal.crypto.SaltKind;
import org.jspecify.annotations.Nullable;

/** pgcrypto's password hashes. */
public final class Passwords {
    private Passwords() {}

    @SqlFunction(
            signature = "bytea_crypt(password, salt)",
            alias = "crypt",
            returnsText = true,
            means =
                    "The hash of a password, by the algorithm and cost that the salt names. A password is right if `crypt(password, hash) = hash`.",
            example = {"pw", "ab"},
            gives = "abzlUXK5ed5rs")
    public static byte @Nullable [] crypt(@Secret Text password, Text salt, ErrorMode errorMode) {
        return Ciphers.attempt(
                "crypt",
                errorMode,
                () -> PasswordHashes.hash(password.copy(), salt.toString()).getBytes(US_ASCII));
    }

    @SqlFunction(
            signature = "bytea_gen_salt(type [, rounds = 0])",
            alias = "gen_salt",
            returnsText = true,
            deterministic = false,
            means = "A random salt for `bytea_crypt`. 0 rounds stand for the algorithm's usual number.")
    public static byte[] newSalt(SaltKind type, int rounds) {
        return type.newSalt(rounds).getBytes(US_ASCII);
    }
}
