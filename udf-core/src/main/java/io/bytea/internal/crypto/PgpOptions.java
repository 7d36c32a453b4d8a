package io.bytea.internal.crypto;

import java.util.Locale;
import java.util.Map;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.S2K;
import org.jspecify.annotations.Nullable;

/** pgcrypto's options, such as {@code compress-algo=1, cipher-algo=aes256}. No error quotes them: a password may stand here by mistake. */
public final class PgpOptions {
    private static final Map<String, PgpCipher> CIPHERS = Map.of(
            "3des", PgpCipher.TRIPLE_DES,
            "cast5", PgpCipher.CAST5,
            "bf", PgpCipher.BLOWFISH,
            "blowfish", PgpCipher.BLOWFISH,
            "aes", PgpCipher.AES128,
            "aes128", PgpCipher.AES128,
            "aes192", PgpCipher.AES192,
            "aes256", PgpCipher.AES256);
    private static final Map<String, Integer> DIGESTS = Map.of(
            "md5", HashAlgorithmTags.MD5,
            "sha1", HashAlgorithmTags.SHA1,
            "sha-1", HashAlgorithmTags.SHA1,
            "sha256", HashAlgorithmTags.SHA256,
            "sha384", HashAlgorithmTags.SHA384,
            "sha512", HashAlgorithmTags.SHA512);
    private static final int SALT_SIZE = 8;

    PgpCipher cipher = PgpCipher.AES128;
    int compression;
    int compressionLevel = 6;
    boolean convertsLineEnds;
    boolean hasIntegrityCheck = true;
    boolean isUnicode;

    private boolean hasSessionKey;
    private @Nullable PgpCipher passwordCipher;
    private int s2kMode = S2K.SALTED_AND_ITERATED;
    private int s2kCount;
    private int s2kDigest = HashAlgorithmTags.SHA1;

    public PgpOptions(String options) {
        for (String option : options.toLowerCase(Locale.ROOT).split(",", -1)) {
            String[] parts = option.split("=", -1);
            if (parts.length == 2) {
                set(parts[0].strip(), parts[1].strip());
            } else if (!option.isBlank()) {
                throw CryptoErrors.badArgument(
                        "Illegal argument to function: options are written as name=value, name=value");
            }
        }
    }

    private void set(String name, String value) {
        switch (name) {
            case "cipher-algo" -> cipher = cipher(value);
            case "compress-algo" -> compression = number(name, value, 0, 2);
            case "compress-level" -> compressionLevel = number(name, value, 0, 9);
            case "convert-crlf" -> convertsLineEnds = number(name, value, 0, 1) == 1;
            case "disable-mdc" -> hasIntegrityCheck = number(name, value, 0, 1) == 0;
            case "sess-key" -> hasSessionKey = number(name, value, 0, 1) == 1;
            case "s2k-mode" -> s2kMode = mode(value);
            case "s2k-count" -> s2kCount = number(name, value, 1024, 65_011_712);
            case "s2k-digest-algo" -> s2kDigest = digest(value);
            case "s2k-cipher-algo" -> passwordCipher = cipher(value);
            case "unicode-mode" -> isUnicode = number(name, value, 0, 1) == 1;
            default ->
                throw CryptoErrors.badArgument(
                        "Illegal argument to function: the options are cipher-algo, compress-algo, compress-level, convert-crlf, disable-mdc, sess-key, s2k-mode, s2k-count, s2k-digest-algo, s2k-cipher-algo and unicode-mode");
        }
    }

    private static int number(String name, String value, int least, int most) {
        int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : -1;
        if (number < least || number > most) {
            throw CryptoErrors.badArgument(
                    "Illegal argument to function: " + name + " must be from " + least + " to " + most);
        }
        return number;
    }

    private static int mode(String value) {
        if (!value.matches("[013]")) {
            throw CryptoErrors.badArgument("Illegal argument to function: s2k-mode must be 0, 1 or 3");
        }
        return Integer.parseInt(value);
    }

    private static PgpCipher cipher(String name) {
        PgpCipher cipher = CIPHERS.get(name);
        if (cipher == null) {
            throw CryptoErrors.badArgument(
                    "Unsupported cipher algorithm; use bf, aes128, aes192, aes256, 3des or cast5");
        }
        return cipher;
    }

    private static int digest(String name) {
        Integer tag = DIGESTS.get(name);
        if (tag == null) {
            throw CryptoErrors.badArgument("Unsupported digest algorithm; use md5, sha1, sha256, sha384 or sha512");
        }
        return tag;
    }

    PgpCipher passwordCipher() {
        return passwordCipher == null ? cipher : passwordCipher;
    }

    /** Without one a message has a single cipher. pgcrypto writes one with two all the same, which nobody can read. */
    boolean hasSessionKey() {
        return hasSessionKey || passwordCipher() != cipher;
    }

    /** Has a new salt and, unless the count is given, one from 65,536 to 253,952. */
    S2K newS2k() {
        if (s2kMode != S2K.SALTED_AND_ITERATED) {
            return s2kMode == S2K.SIMPLE
                    ? S2K.simpleS2K(s2kDigest)
                    : S2K.saltedS2K(s2kDigest, Randomness.bytes(SALT_SIZE));
        }
        // The count is stored as a byte of four bits of exponent and four of mantissa.
        int code = s2kCount == 0 ? 0x60 + Randomness.SOURCE.nextInt(0x20) : 0;
        while ((16 + (code & 15)) << ((code >> 4) + 6) < s2kCount) {
            code++;
        }
        return S2K.saltedAndIteratedS2K(s2kDigest, Randomness.bytes(SALT_SIZE), code);
    }
}
