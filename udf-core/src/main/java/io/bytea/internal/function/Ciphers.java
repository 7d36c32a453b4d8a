package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.crypto.RawCipher;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** pgcrypto's raw ciphers. */
public final class Ciphers {
    private Ciphers() {}

    /** Runs the work of one of pgcrypto's functions. A wrong argument, and a cancellation, are errors in the {@code try_} form too. */
    static <T> @Nullable T attempt(String function, ErrorMode errorMode, Supplier<T> work) {
        try {
            return work.get();
        } catch (ByteaException error) {
            ErrorMode mode = SqlState.EXTERNAL_ROUTINE_INVOCATION_EXCEPTION.isOf(error)
                            || SqlState.PROGRAM_LIMIT_EXCEEDED.isOf(error)
                    ? errorMode
                    : ErrorMode.RAISE;
            return mode.fail(() -> SqlState.withMessage(error, function + ": " + error.getMessage()));
        }
    }

    @SqlFunction(
            signature = "bytea_encrypt(b, key, type)",
            alias = "encrypt",
            means = "`bytea_encrypt_iv` with an IV of zeros.",
            example = {"abc", "key", "aes"},
            gives = "\\xdb5f149a7caf0cd275ca18c203a212c9")
    public static byte @Nullable [] encrypt(byte[] data, @Secret byte[] key, RawCipher type, ErrorMode errorMode) {
        return attempt("encrypt", errorMode, () -> type.encrypt(data, key, new byte[0]));
    }

    @SqlFunction(
            signature = "bytea_decrypt(b, key, type)",
            alias = "decrypt",
            means = "`bytea_decrypt_iv` with an IV of zeros.",
            example = {"\\xdb5f149a7caf0cd275ca18c203a212c9", "key", "aes"},
            gives = "\\x616263")
    public static byte @Nullable [] decrypt(byte[] data, @Secret byte[] key, RawCipher type, ErrorMode errorMode) {
        return attempt("decrypt", errorMode, () -> type.decrypt(data, key, new byte[0]));
    }

    @SqlFunction(
            signature = "bytea_encrypt_iv(b, key, iv, type)",
            alias = "encrypt_iv",
            means =
                    "The value, encrypted. The type is a cipher, a mode and a padding, as in `aes-cbc/pad:pkcs`. A key or an IV is cut, or filled with zeros, to fit.",
            example = {"abc", "key", "iv", "aes-cfb"},
            gives = "\\x6d2bfc")
    public static byte @Nullable [] encryptWithIv(
            byte[] data, @Secret byte[] key, byte[] iv, RawCipher type, ErrorMode errorMode) {
        return attempt("encrypt_iv", errorMode, () -> type.encrypt(data, key, iv));
    }

    @SqlFunction(
            signature = "bytea_decrypt_iv(b, key, iv, type)",
            alias = "decrypt_iv",
            means =
                    "The reverse of `bytea_encrypt_iv`. It has no integrity check, so a wrong key can give wrong bytes.",
            example = {"\\x6d2bfc", "key", "iv", "aes-cfb"},
            gives = "\\x616263")
    public static byte @Nullable [] decryptWithIv(
            byte[] data, @Secret byte[] key, byte[] iv, RawCipher type, ErrorMode errorMode) {
        return attempt("decrypt_iv", errorMode, () -> type.decrypt(data, key, iv));
    }
}
