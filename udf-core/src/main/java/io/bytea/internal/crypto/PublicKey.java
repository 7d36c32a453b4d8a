package io.bytea.internal.crypto;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.spec.RSAPublicKeySpec;
import javax.crypto.Cipher;
import org.bouncycastle.bcpg.ElGamalPublicBCPGKey;
import org.bouncycastle.bcpg.MPInteger;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyEncSessionPacket;
import org.bouncycastle.bcpg.RSAPublicBCPGKey;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.encodings.PKCS1Encoding;
import org.bouncycastle.crypto.engines.ElGamalEngine;
import org.bouncycastle.crypto.params.ElGamalParameters;
import org.bouncycastle.crypto.params.ElGamalPublicKeyParameters;
import org.bouncycastle.crypto.params.ParametersWithRandom;
import org.bouncycastle.openpgp.PGPPublicKey;

/** An RSA or ElGamal key, which encrypts session keys. */
record PublicKey(PGPPublicKey key) {
    static final String RSA = "RSA/ECB/PKCS1Padding";

    @SuppressWarnings("deprecation") // Old keys have the tag.
    static boolean encrypts(PGPPublicKey key) {
        return key.getAlgorithm() == PublicKeyAlgorithmTags.RSA_GENERAL
                || key.getAlgorithm() == PublicKeyAlgorithmTags.RSA_ENCRYPT
                || key.getAlgorithm() == PublicKeyAlgorithmTags.ELGAMAL_ENCRYPT;
    }

    PublicKeyEncSessionPacket wrap(SessionKey session) {
        try {
            return PublicKeyEncSessionPacket.createV3PKESKPacket(
                    key.getKeyID(), key.getAlgorithm(), numbers(session.storedWithChecksum()));
        } catch (IOException | GeneralSecurityException | InvalidCipherTextException | RuntimeException unusable) {
            throw CryptoErrors.badData("Wrong key or corrupt data: the public key cannot encrypt");
        }
    }

    @SuppressWarnings("InsecureCryptoUsage") // OpenPGP has no other padding.
    private byte[][] numbers(byte[] session) throws IOException, GeneralSecurityException, InvalidCipherTextException {
        if (key.getPublicKeyPacket().getKey() instanceof RSAPublicBCPGKey rsa) {
            Cipher cipher = Cipher.getInstance(RSA);
            cipher.init(
                    Cipher.ENCRYPT_MODE,
                    KeyFactory.getInstance("RSA")
                            .generatePublic(new RSAPublicKeySpec(rsa.getModulus(), rsa.getPublicExponent())),
                    Randomness.SOURCE);
            return new byte[][] {new MPInteger(new BigInteger(1, cipher.doFinal(session))).getEncoded()};
        }
        ElGamalPublicBCPGKey elGamal =
                (ElGamalPublicBCPGKey) key.getPublicKeyPacket().getKey();
        PKCS1Encoding cipher = new PKCS1Encoding(new ElGamalEngine());
        cipher.init(
                true,
                new ParametersWithRandom(
                        new ElGamalPublicKeyParameters(
                                elGamal.getY(), new ElGamalParameters(elGamal.getP(), elGamal.getG())),
                        Randomness.SOURCE));
        byte[] pair = cipher.processBlock(session, 0, session.length);
        int half = pair.length / 2;
        return new byte[][] {
            new MPInteger(new BigInteger(1, pair, 0, half)).getEncoded(),
            new MPInteger(new BigInteger(1, pair, half, half)).getEncoded()
        };
    }
}
