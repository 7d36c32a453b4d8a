package io.bytea.tests;

import java.io.IOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Date;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PublicKeyAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.agreement.DHStandardGroups;
import org.bouncycastle.crypto.generators.ElGamalKeyPairGenerator;
import org.bouncycastle.crypto.generators.RSAKeyPairGenerator;
import org.bouncycastle.crypto.params.DHParameters;
import org.bouncycastle.crypto.params.ElGamalKeyGenerationParameters;
import org.bouncycastle.crypto.params.ElGamalParameters;
import org.bouncycastle.crypto.params.RSAKeyGenerationParameters;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPKeyPair;
import org.bouncycastle.openpgp.PGPKeyRingGenerator;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.operator.bc.BcPBESecretKeyEncryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPContentSignerBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;
import org.bouncycastle.openpgp.operator.bc.BcPGPKeyPair;

/** A new key, exported as GnuPG does: a key that signs, and subkeys that encrypt. */
@SuppressWarnings({"ArrayRecordComponent", "JavaUtilDate", "deprecation"})
record PgpKeyPair(byte[] open, byte[] secret) {
    static final int RSA = PublicKeyAlgorithmTags.RSA_GENERAL;
    static final int ELGAMAL = PublicKeyAlgorithmTags.ELGAMAL_ENCRYPT;

    private static final SecureRandom RANDOM = new SecureRandom();

    /** An empty password leaves the key unlocked. */
    static PgpKeyPair generate(String password, int... subkeys) throws IOException, PGPException {
        PGPKeyRingGenerator ring = new PGPKeyRingGenerator(
                PGPSignature.POSITIVE_CERTIFICATION,
                pair(RSA),
                "test",
                new BcPGPDigestCalculatorProvider().get(HashAlgorithmTags.SHA1),
                null,
                null,
                new BcPGPContentSignerBuilder(RSA, HashAlgorithmTags.SHA256),
                password.isEmpty()
                        ? null
                        : new BcPBESecretKeyEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256)
                                .build(password.toCharArray()));
        for (int algorithm : subkeys) {
            ring.addSubKey(pair(algorithm));
        }
        return new PgpKeyPair(
                ring.generatePublicKeyRing().getEncoded(),
                ring.generateSecretKeyRing().getEncoded());
    }

    private static PGPKeyPair pair(int algorithm) throws PGPException {
        AsymmetricCipherKeyPair pair;
        if (algorithm == RSA) {
            RSAKeyPairGenerator generator = new RSAKeyPairGenerator();
            generator.init(new RSAKeyGenerationParameters(BigInteger.valueOf(65537), RANDOM, 1024, 12));
            pair = generator.generateKeyPair();
        } else {
            DHParameters group = DHStandardGroups.rfc2409_1024;
            ElGamalKeyPairGenerator generator = new ElGamalKeyPairGenerator();
            generator.init(
                    new ElGamalKeyGenerationParameters(RANDOM, new ElGamalParameters(group.getP(), group.getG())));
            pair = generator.generateKeyPair();
        }
        return new BcPGPKeyPair(algorithm, pair, new Date());
    }
}
