package io.bytea.internal.crypto;

import io.bytea.internal.codec.SqlState;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.Objects;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.S2K;

/**
 * Makes a cipher's key of a password, by OpenPGP's string-to-key. This is nearly all the work of decrypting a short
 * message. Bouncy Castle's feeds the digest a few bytes at a time, and takes the password as characters.
 */
final class PasswordKeys {
    static final Map<Integer, String> DIGESTS = Map.of(
            HashAlgorithmTags.MD5, "MD5",
            HashAlgorithmTags.SHA1, "SHA-1",
            HashAlgorithmTags.SHA224, "SHA-224",
            HashAlgorithmTags.SHA256, "SHA-256",
            HashAlgorithmTags.SHA384, "SHA-384",
            HashAlgorithmTags.SHA512, "SHA-512");

    private static final int BYTES_AT_ONCE = 4096;

    private PasswordKeys() {}

    static MessageDigest digest(int tag) {
        String name = DIGESTS.get(tag);
        if (name == null) {
            throw CryptoErrors.badData("Unsupported digest algorithm, or corrupt data");
        }
        try {
            return MessageDigest.getInstance(name);
        } catch (NoSuchAlgorithmException refused) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("this JVM's security providers refuse " + name);
        }
    }

    /** The format limits the work to 65 MB of hashing for each digest's worth of key. */
    static byte[] derive(byte[] password, S2K how, PgpCipher cipher) {
        CryptoErrors.stopIfCancelled();
        if (how.getType() != S2K.SIMPLE && how.getType() != S2K.SALTED && how.getType() != S2K.SALTED_AND_ITERATED) {
            throw CryptoErrors.badData("Bad S2K mode: pgcrypto has only the modes 0, 1 and 3");
        }
        byte[] salt = Objects.requireNonNullElse(how.getIV(), new byte[0]);
        int unit = salt.length + password.length;
        long total = how.getType() == S2K.SALTED_AND_ITERATED ? Math.max(unit, how.getIterationCount()) : unit;
        ByteBuffer repeated = ByteBuffer.allocate(unit * (1 + BYTES_AT_ONCE / (1 + unit)));
        while (repeated.hasRemaining()) {
            repeated.put(salt).put(password);
        }
        MessageDigest digest = digest(how.getHashAlgorithm());
        ByteBuffer key = ByteBuffer.allocate(cipher.keySize);
        for (int zeros = 0; key.hasRemaining(); zeros++) {
            digest.update(new byte[zeros]);
            for (long left = total; left > 0; left -= repeated.capacity()) {
                digest.update(repeated.array(), 0, (int) Math.min(left, repeated.capacity()));
            }
            key.put(digest.digest(), 0, Math.min(key.remaining(), digest.getDigestLength()));
        }
        return key.array();
    }
}
