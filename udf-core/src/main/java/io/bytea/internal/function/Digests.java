package io.bytea.internal.function;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The JDK's digests and checksums. */
public final class Digests {
    /** A digest algorithm, with the JDK's names for it. */
    public enum Algorithm {
        MD5("MD5", "HmacMD5"),
        SHA1("SHA-1", "HmacSHA1"),
        SHA224("SHA-224", "HmacSHA224"),
        SHA256("SHA-256", "HmacSHA256"),
        SHA384("SHA-384", "HmacSHA384"),
        SHA512("SHA-512", "HmacSHA512"),
        SHA3_256("SHA3-256", "HmacSHA3-256");

        public static final Choices<Algorithm> NAMES = Choices.of("algorithm", values());
        private final String digest;
        private final String mac;

        Algorithm(String digest, String mac) {
            this.digest = digest;
            this.mac = mac;
        }
    }

    private Digests() {}

    public static byte[] digest(byte[] bytes, Algorithm algorithm) {
        try {
            return MessageDigest.getInstance(algorithm.digest).digest(bytes);
        } catch (GeneralSecurityException refused) {
            throw unavailable(algorithm, refused);
        }
    }

    public static byte[] hmac(byte[] bytes, byte[] key, Algorithm algorithm) {
        try {
            Mac mac = Mac.getInstance(algorithm.mac);
            // The JDK refuses an empty key. HMAC pads keys with zeros, so one zero is the same key.
            mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, algorithm.mac));
            return mac.doFinal(bytes);
        } catch (GeneralSecurityException refused) {
            throw unavailable(algorithm, refused);
        }
    }

    private static ByteaException unavailable(Algorithm algorithm, GeneralSecurityException refused) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(
                "this JVM's security providers refuse " + algorithm.digest + ": " + refused.getMessage());
    }

    public static long crc32(byte[] bytes) {
        return checksum(new CRC32(), bytes);
    }

    public static long crc32c(byte[] bytes) {
        return checksum(new CRC32C(), bytes);
    }

    private static long checksum(Checksum checksum, byte[] bytes) {
        checksum.update(bytes);
        return checksum.getValue();
    }
}
