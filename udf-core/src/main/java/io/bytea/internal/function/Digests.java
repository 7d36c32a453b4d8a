package io.bytea.internal.function;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.KeccakDigest;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/** Digests and checksums: the JDK's, and Bouncy Castle's for those that it lacks. */
public final class Digests {
    /** A digest algorithm, with the JDK's names for it if it has it. */
    public enum Algorithm {
        MD5("MD5", "HmacMD5"),
        SHA1("SHA-1", "HmacSHA1"),
        SHA224("SHA-224", "HmacSHA224"),
        SHA256("SHA-256", "HmacSHA256"),
        SHA384("SHA-384", "HmacSHA384"),
        SHA512("SHA-512", "HmacSHA512"),
        SHA3_256("SHA3-256", "HmacSHA3-256"),
        SHA3_512("SHA3-512", "HmacSHA3-512"),
        KECCAK256("", ""),
        RIPEMD160("", "");

        private final String digest;
        private final String mac;

        Algorithm(String digest, String mac) {
            this.digest = digest;
            this.mac = mac;
        }

        private @Nullable Digest outsideTheJdk() {
            return switch (this) {
                case KECCAK256 -> new KeccakDigest(256);
                case RIPEMD160 -> new RIPEMD160Digest();
                default -> null;
            };
        }
    }

    private Digests() {}

    @SqlFunction(
            signature = "bytea_digest(b, algorithm)",
            means = "The digest of the value.",
            example = {"abc", "md5"},
            gives = "\\x900150983cd24fb0d6963f7d28e17f72")
    public static byte[] digest(byte[] bytes, Algorithm algorithm) {
        Digest other = algorithm.outsideTheJdk();
        if (other != null) {
            byte[] result = new byte[other.getDigestSize()];
            other.update(bytes, 0, bytes.length);
            other.doFinal(result, 0);
            return result;
        }
        try {
            return MessageDigest.getInstance(algorithm.digest).digest(bytes);
        } catch (GeneralSecurityException refused) {
            throw unavailable(algorithm, refused);
        }
    }

    @SqlFunction(
            signature = "bytea_hmac(b, key, algorithm)",
            means = "The HMAC of the value under a key.",
            example = {"what do ya want for nothing?", "Jefe", "md5"},
            gives = "\\x750c783e6ab0b503eaa86e310a5db738")
    public static byte[] hmac(byte[] bytes, @Secret byte[] key, Algorithm algorithm) {
        Digest other = algorithm.outsideTheJdk();
        if (other != null) {
            HMac mac = new HMac(other);
            byte[] result = new byte[mac.getMacSize()];
            mac.init(new KeyParameter(key));
            mac.update(bytes, 0, bytes.length);
            mac.doFinal(result, 0);
            return result;
        }
        try {
            Mac mac = Mac.getInstance(algorithm.mac);
            // The JDK refuses an empty key. HMAC pads keys with zeros, so one zero is the same key.
            mac.init(new SecretKeySpec(key.length == 0 ? new byte[1] : key, algorithm.mac));
            return mac.doFinal(bytes);
        } catch (GeneralSecurityException refused) {
            throw unavailable(algorithm, refused);
        }
    }

    @SqlFunction(
            signature = "bytea_text_digest(x, algorithm)",
            alias = "digest",
            means = "pgcrypto's `digest`, of bytes or of text's own bytes. A bare literal is text here.",
            example = {"abc", "md5"},
            gives = "\\x900150983cd24fb0d6963f7d28e17f72")
    public static byte[] digestOfEither(@Accepts(Accepts.Also.DATA) Object data, Algorithm algorithm) {
        return digest(data instanceof Text text ? text.copy() : (byte[]) data, algorithm);
    }

    @SqlFunction(
            signature = "bytea_text_hmac(x, key, algorithm)",
            means =
                    "pgcrypto's `hmac`, and the meaning of that name in strict mode. Two texts stand for their own bytes. Text beside bytes is read as a literal of bytes is.",
            example = {"what do ya want for nothing?", "Jefe", "md5"},
            gives = "\\x750c783e6ab0b503eaa86e310a5db738")
    public static byte[] hmacOfEither(
            @Accepts(Accepts.Also.DATA) Object data,
            @Secret @Accepts(Accepts.Also.DATA) Object key,
            Algorithm algorithm) {
        Object given =
                key instanceof Secrets.Value secret ? data instanceof Text ? secret.asText() : secret.forBytes() : key;
        if (data instanceof Text text && given instanceof Text password) {
            return hmac(text.copy(), password.copy(), algorithm);
        }
        return hmac(requireNonNull(Casts.fromAny(data, ErrorMode.RAISE)), Secrets.toBytes(given), algorithm);
    }

    private static ByteaException unavailable(Algorithm algorithm, GeneralSecurityException refused) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(
                "this JVM's security providers refuse " + algorithm.digest + ": " + refused.getMessage());
    }

    @SqlFunction(
            signature = "bytea_crc32(b)",
            means = "The CRC-32, never negative.",
            example = "123456789",
            gives = "3421780262")
    public static long crc32(byte[] bytes) {
        return checksum(new CRC32(), bytes);
    }

    @SqlFunction(
            signature = "bytea_crc32c(b)",
            means = "The CRC-32C, never negative.",
            example = "123456789",
            gives = "3808858755")
    public static long crc32c(byte[] bytes) {
        return checksum(new CRC32C(), bytes);
    }

    private static long checksum(Checksum checksum, byte[] bytes) {
        checksum.update(bytes);
        return checksum.getValue();
    }
}
