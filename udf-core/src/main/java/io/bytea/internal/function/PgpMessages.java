package io.bytea.internal.function;

import static io.bytea.internal.function.Ciphers.attempt;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.crypto.Armor;
import io.bytea.internal.crypto.PgpKeys;
import io.bytea.internal.crypto.PgpOptions;
import io.bytea.internal.crypto.PgpReader;
import io.bytea.internal.crypto.PgpWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** pgcrypto's OpenPGP functions. */
public final class PgpMessages {
    private static final PgpOptions DEFAULTS = new PgpOptions("");
    /** The text {@code hi} under the password {@code pw}, as PostgreSQL encrypted it. */
    private static final String EXAMPLE =
            "\\xc30c0407010298220707e490916ad23301cc9f524ebc44013dc6d77969a65e7a76f174133ba0982971fd0da916daea8d0db11c303ba5e9cc24c37e145cb9e13945c937";

    private PgpMessages() {}

    private static PgpWriter writer(@Nullable PgpOptions options, boolean isText) {
        return new PgpWriter(Objects.requireNonNullElse(options, DEFAULTS), isText);
    }

    private static PgpReader reader(@Nullable PgpOptions options, boolean wantsText) {
        return new PgpReader(Objects.requireNonNullElse(options, DEFAULTS), wantsText);
    }

    private static byte[] bytesOf(@Nullable Text password) {
        return password == null ? new byte[0] : password.copy();
    }

    @SqlFunction(
            signature = "bytea_pgp_sym_encrypt(t, password [, options])",
            alias = "pgp_sym_encrypt",
            deterministic = false,
            means = "Text as an OpenPGP message under a password.")
    public static byte[] encryptText(Text data, @Secret Text password, @Nullable PgpOptions options) {
        return writer(options, true).withPassword(data.copy(), password.copy());
    }

    @SqlFunction(
            signature = "bytea_pgp_sym_encrypt_bytea(b, password [, options])",
            alias = "pgp_sym_encrypt_bytea",
            deterministic = false,
            means = "Bytes as an OpenPGP message under a password.")
    public static byte[] encryptBytes(byte[] data, @Secret Text password, @Nullable PgpOptions options) {
        return writer(options, false).withPassword(data, password.copy());
    }

    @SqlFunction(
            signature = "bytea_pgp_sym_decrypt(b, password [, options])",
            alias = "pgp_sym_decrypt",
            returnsText = true,
            means = "The text of a message under a password.",
            example = {EXAMPLE, "pw"},
            gives = "hi")
    public static byte @Nullable [] decryptText(
            byte[] message, @Secret Text password, @Nullable PgpOptions options, ErrorMode errorMode) {
        return attempt(
                "pgp_sym_decrypt", errorMode, () -> reader(options, true).withPassword(message, password.copy()));
    }

    @SqlFunction(
            signature = "bytea_pgp_sym_decrypt_bytea(b, password [, options])",
            alias = "pgp_sym_decrypt_bytea",
            means = "The bytes of a message under a password.",
            example = {EXAMPLE, "pw"},
            gives = "\\x6869")
    public static byte @Nullable [] decryptBytes(
            byte[] message, @Secret Text password, @Nullable PgpOptions options, ErrorMode errorMode) {
        return attempt(
                "pgp_sym_decrypt_bytea",
                errorMode,
                () -> reader(options, false).withPassword(message, password.copy()));
    }

    @SqlFunction(
            signature = "bytea_pgp_pub_encrypt(t, key [, options])",
            alias = "pgp_pub_encrypt",
            deterministic = false,
            means = "Text as an OpenPGP message for a public key, which has one RSA or ElGamal subkey.")
    public static byte @Nullable [] encryptTextFor(
            Text data, @Secret byte[] key, @Nullable PgpOptions options, ErrorMode errorMode) {
        return attempt("pgp_pub_encrypt", errorMode, () -> writer(options, true).withPublicKey(data.copy(), key));
    }

    @SqlFunction(
            signature = "bytea_pgp_pub_encrypt_bytea(b, key [, options])",
            alias = "pgp_pub_encrypt_bytea",
            deterministic = false,
            means = "Bytes as an OpenPGP message for a public key.")
    public static byte @Nullable [] encryptBytesFor(
            byte[] data, @Secret byte[] key, @Nullable PgpOptions options, ErrorMode errorMode) {
        return attempt(
                "pgp_pub_encrypt_bytea", errorMode, () -> writer(options, false).withPublicKey(data, key));
    }

    @SqlFunction(
            signature = "bytea_pgp_pub_decrypt(b, key [, password] [, options])",
            alias = "pgp_pub_decrypt",
            returnsText = true,
            means = "The text of a message, with the secret key and the password that locks it, if one does.")
    public static byte @Nullable [] decryptTextWith(
            byte[] message,
            @Secret byte[] key,
            @Secret @Nullable Text password,
            @Nullable PgpOptions options,
            ErrorMode errorMode) {
        return attempt(
                "pgp_pub_decrypt",
                errorMode,
                () -> reader(options, true).withSecretKey(message, key, bytesOf(password)));
    }

    @SqlFunction(
            signature = "bytea_pgp_pub_decrypt_bytea(b, key [, password] [, options])",
            alias = "pgp_pub_decrypt_bytea",
            means = "The bytes of a message, likewise.")
    public static byte @Nullable [] decryptBytesWith(
            byte[] message,
            @Secret byte[] key,
            @Secret @Nullable Text password,
            @Nullable PgpOptions options,
            ErrorMode errorMode) {
        return attempt(
                "pgp_pub_decrypt_bytea",
                errorMode,
                () -> reader(options, false).withSecretKey(message, key, bytesOf(password)));
    }

    @SqlFunction(
            signature = "bytea_pgp_key_id(b)",
            alias = "pgp_key_id",
            returnsText = true,
            means =
                    "The ID of a key, or of the key that a message is for. `SYMKEY` stands for a password, and `ANYKEY` for a hidden ID.",
            example = EXAMPLE,
            gives = "SYMKEY")
    public static byte @Nullable [] keyId(@Secret byte[] data, ErrorMode errorMode) {
        return attempt("pgp_key_id", errorMode, () -> PgpKeys.keyId(data).getBytes(US_ASCII));
    }

    @SqlFunction(
            signature = "bytea_armor(b [, keys] [, values])",
            alias = "armor",
            returnsText = true,
            means = "The value in OpenPGP's text form, with a header for each of the keys.")
    public static byte[] armor(
            byte[] data,
            @Accepts(Accepts.Also.TEXTS) @Nullable List<String> keys,
            @Accepts(Accepts.Also.TEXTS) @Nullable List<String> values) {
        return Armor.encode(
                        data,
                        Objects.requireNonNullElse(keys, List.of()),
                        Objects.requireNonNullElse(values, List.of()))
                .getBytes(US_ASCII);
    }

    @SqlFunction(signature = "bytea_dearmor(t)", alias = "dearmor", means = "The bytes of OpenPGP's text form.")
    public static byte @Nullable [] dearmor(Text text, ErrorMode errorMode) {
        return attempt("dearmor", errorMode, () -> Armor.decode(text));
    }

    @SqlFunction(
            signature = "bytea_pgp_armor_headers(t)",
            alias = "pgp_armor_headers",
            means = "The headers of OpenPGP's text form. The values of a key that repeats are joined by line feeds.")
    public static @Nullable Map<String, String> headers(Text text, ErrorMode errorMode) {
        return attempt("pgp_armor_headers", errorMode, () -> Armor.headers(text));
    }
}
