package io.bytea.internal.crypto;

import io.bytea.internal.codec.SqlState;
import java.security.GeneralSecurityException;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.BufferedBlockCipher;
import org.bouncycastle.crypto.DefaultBufferedBlockCipher;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.engines.CAST5Engine;
import org.bouncycastle.crypto.modes.CBCBlockCipher;
import org.bouncycastle.crypto.modes.CFBBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.ParametersWithIV;
import org.jspecify.annotations.Nullable;

/** The ciphers, without padding. All but CAST5 are the JDK's. */
enum BlockCipher {
    AES("AES", 16),
    BLOWFISH("Blowfish", 8),
    DES("DES", 8),
    TRIPLE_DES("DESede", 8),
    CAST5("CAST5", 8);

    enum Mode {
        ECB,
        CBC,
        CFB
    }

    private static final int MODES = Mode.values().length;

    /** Finding a cipher takes longer than using it, and each remembers the schedule of its last key. */
    private static final ThreadLocal<@Nullable Cipher[]> FOUND =
            ThreadLocal.withInitial(() -> new Cipher[values().length * MODES]);

    private final String jdkName;
    final int blockSize;

    BlockCipher(String jdkName, int blockSize) {
        this.jdkName = jdkName;
        this.blockSize = blockSize;
    }

    /** Takes a key and an IV of sizes that suit the cipher and, unless the mode is CFB, whole blocks. */
    byte[] run(boolean encrypts, Mode mode, byte[] key, byte[] iv, byte[] data, int from, int to) {
        try {
            if (this == CAST5) {
                return runCast5(encrypts, mode, key, iv, Arrays.copyOfRange(data, from, to));
            }
            Cipher cipher = find(mode);
            cipher.init(
                    encrypts ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE,
                    new SecretKeySpec(key, jdkName),
                    mode == Mode.ECB ? null : new IvParameterSpec(iv));
            return cipher.doFinal(data, from, to - from);
        } catch (NoSuchAlgorithmException refused) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("this JVM's security providers refuse " + jdkName);
        } catch (GeneralSecurityException | InvalidCipherTextException unfit) {
            throw CryptoErrors.wrongKey();
        }
    }

    @SuppressWarnings({"EnumOrdinal", "InsecureCryptoUsage"}) // The user chooses the mode.
    private Cipher find(Mode mode) throws GeneralSecurityException {
        @Nullable Cipher[] found = FOUND.get();
        int index = ordinal() * MODES + mode.ordinal();
        Cipher cipher = found[index];
        if (cipher == null) {
            cipher = Cipher.getInstance(jdkName + "/" + mode + "/NoPadding");
            found[index] = cipher;
        }
        return cipher;
    }

    private static byte[] runCast5(boolean encrypts, Mode mode, byte[] key, byte[] iv, byte[] data)
            throws InvalidCipherTextException {
        CAST5Engine engine = new CAST5Engine();
        BufferedBlockCipher cipher = new DefaultBufferedBlockCipher(
                switch (mode) {
                    case ECB -> engine;
                    case CBC -> CBCBlockCipher.newInstance(engine);
                    case CFB -> CFBBlockCipher.newInstance(engine, Long.SIZE);
                });
        cipher.init(
                encrypts, mode == Mode.ECB ? new KeyParameter(key) : new ParametersWithIV(new KeyParameter(key), iv));
        byte[] result = new byte[data.length];
        cipher.doFinal(result, cipher.processBytes(data, 0, data.length, result, 0));
        return result;
    }
}
