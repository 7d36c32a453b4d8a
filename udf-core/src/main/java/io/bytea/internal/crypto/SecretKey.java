package io.bytea.internal.crypto;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.util.Arrays;
import javax.crypto.Cipher;
import org.bouncycastle.bcpg.BCPGKey;
import org.bouncycastle.bcpg.ElGamalPublicBCPGKey;
import org.bouncycastle.bcpg.ElGamalSecretBCPGKey;
import org.bouncycastle.bcpg.PublicKeyEncSessionPacket;
import org.bouncycastle.bcpg.RSAPublicBCPGKey;
import org.bouncycastle.bcpg.RSASecretBCPGKey;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.encodings.PKCS1Encoding;
import org.bouncycastle.crypto.engines.ElGamalEngine;
import org.bouncycastle.crypto.params.ElGamalParameters;
import org.bouncycastle.crypto.params.ElGamalPrivateKeyParameters;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.bouncycastle.openpgp.operator.PBESecretKeyDecryptor;
import org.bouncycastle.openpgp.operator.PGPDigestCalculator;
import org.bouncycastle.util.BigIntegers;
import org.jspecify.annotations.Nullable;

/** An RSA or ElGamal key that decrypts session keys, for one thread. It is unlocked when it is first needed. */
final class SecretKey {
    private interface Decryption {
        byte[] of(byte[][] numbers) throws GeneralSecurityException, InvalidCipherTextException;
    }

    private final PGPSecretKey key;
    private final byte[] password;
    private boolean wasTried;
    private @Nullable Decryption decryption;

    SecretKey(PGPSecretKey key, byte[] password) {
        this.key = key;
        this.password = password;
    }

    /** A message may hide its recipient behind the ID 0. */
    boolean mayOpen(PublicKeyEncSessionPacket packet) {
        return (packet.getKeyID() == key.getKeyID() || (packet.getKeyID() == 0 && !key.isMasterKey()))
                && packet.getAlgorithm() == key.getPublicKey().getAlgorithm();
    }

    SessionKey unwrap(PublicKeyEncSessionPacket packet) {
        CryptoErrors.stopIfCancelled();
        if (!wasTried) {
            decryption = unlock();
            wasTried = true;
        }
        if (decryption == null) {
            throw CryptoErrors.badData(
                    password.length == 0 && key.getKeyEncryptionAlgorithm() != SymmetricKeyAlgorithmTags.NULL
                            ? "Need password for secret key"
                            : "Wrong key or corrupt data: the password does not unlock the secret key");
        }
        try {
            return SessionKey.readWithChecksum(decryption.of(packet.getEncSessionKey()));
        } catch (GeneralSecurityException | InvalidCipherTextException wrong) {
            throw CryptoErrors.wrongKey();
        }
    }

    private @Nullable Decryption unlock() {
        try {
            BCPGKey secret = key.extractPrivateKey(new Unlocking(password)).getPrivateKeyDataPacket();
            BCPGKey open = key.getPublicKey().getPublicKeyPacket().getKey();
            return secret instanceof RSASecretBCPGKey rsa
                    ? rsa(rsa, (RSAPublicBCPGKey) open)
                    : elGamal((ElGamalSecretBCPGKey) secret, (ElGamalPublicBCPGKey) open);
        } catch (PGPException | GeneralSecurityException wrong) {
            return null;
        }
    }

    @SuppressWarnings("InsecureCryptoUsage") // OpenPGP has no other padding.
    private static Decryption rsa(RSASecretBCPGKey secret, RSAPublicBCPGKey open) throws GeneralSecurityException {
        PrivateKey parsed = KeyFactory.getInstance("RSA")
                .generatePrivate(new RSAPrivateCrtKeySpec(
                        open.getModulus(),
                        open.getPublicExponent(),
                        secret.getPrivateExponent(),
                        secret.getPrimeP(),
                        secret.getPrimeQ(),
                        secret.getPrimeExponentP(),
                        secret.getPrimeExponentQ(),
                        secret.getCrtCoefficient()));
        Cipher cipher = Cipher.getInstance(PublicKey.RSA);
        return numbers -> {
            cipher.init(Cipher.DECRYPT_MODE, parsed);
            return cipher.doFinal(atWidthOf(open.getModulus(), numberOf(numbers[0])));
        };
    }

    /** The library blinds the exponent against timing attacks. That makes GnuPG's short one as slow as a long one. */
    private static Decryption elGamal(ElGamalSecretBCPGKey secret, ElGamalPublicBCPGKey open) {
        BigInteger prime = open.getP();
        PKCS1Encoding cipher = new PKCS1Encoding(new ElGamalEngine());
        cipher.init(false, new ElGamalPrivateKeyParameters(secret.getX(), new ElGamalParameters(prime, open.getG())));
        return numbers -> {
            byte[] pair = ByteBuffer.allocate(2 * BigIntegers.getUnsignedByteLength(prime))
                    .put(atWidthOf(prime, numberOf(numbers[0])))
                    .put(atWidthOf(prime, numberOf(numbers[1])))
                    .array();
            return cipher.processBlock(pair, 0, pair.length);
        };
    }

    /** A stored number starts with two bytes for its length. */
    private static BigInteger numberOf(byte[] stored) {
        return new BigInteger(1, stored, 2, stored.length - 2);
    }

    private static byte[] atWidthOf(BigInteger modulus, BigInteger number) {
        return BigIntegers.asUnsignedByteArray(BigIntegers.getUnsignedByteLength(modulus), number);
    }

    /** The library's own would bring every cipher that it has into the jar. */
    private static final class Unlocking extends PBESecretKeyDecryptor {
        private final byte[] password;

        Unlocking(byte[] password) {
            super(new char[0], Checksum::new);
            this.password = password;
        }

        @Override
        public byte[] makeKeyFromPassPhrase(int cipher, S2K s2k) {
            return PasswordKeys.derive(password, s2k, PgpCipher.of(cipher));
        }

        @Override
        public byte[] recoverKeyData(int cipher, byte[] key, byte[] iv, byte[] data, int from, int count) {
            return PgpCipher.of(cipher).cfb(false, key, iv, Arrays.copyOfRange(data, from, from + count));
        }

        @Override
        public byte[] recoverKeyData(
                int cipher, int mode, byte[] key, byte[] iv, int tag, int version, byte[] data, byte[] open) {
            throw CryptoErrors.badData(
                    "Unsupported cipher algorithm: the secret key is locked with AEAD, which pgcrypto lacks");
        }
    }

    private record Checksum(int getAlgorithm, ByteArrayOutputStream getOutputStream) implements PGPDigestCalculator {
        Checksum(int algorithm) {
            this(algorithm, new ByteArrayOutputStream());
        }

        @Override
        public byte[] getDigest() {
            return PasswordKeys.digest(getAlgorithm).digest(getOutputStream.toByteArray());
        }

        @Override
        public void reset() {
            getOutputStream.reset();
        }
    }
}
