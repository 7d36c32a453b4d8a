package io.bytea.internal.crypto;

import io.bytea.internal.crypto.BlockCipher.Mode;
import java.util.Arrays;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;

/** The ciphers of OpenPGP that pgcrypto has. */
enum PgpCipher {
    TRIPLE_DES(SymmetricKeyAlgorithmTags.TRIPLE_DES, BlockCipher.TRIPLE_DES, 24),
    CAST5(SymmetricKeyAlgorithmTags.CAST5, BlockCipher.CAST5, 16),
    BLOWFISH(SymmetricKeyAlgorithmTags.BLOWFISH, BlockCipher.BLOWFISH, 16),
    AES128(SymmetricKeyAlgorithmTags.AES_128, BlockCipher.AES, 16),
    AES192(SymmetricKeyAlgorithmTags.AES_192, BlockCipher.AES, 24),
    AES256(SymmetricKeyAlgorithmTags.AES_256, BlockCipher.AES, 32);

    final int tag;
    final int keySize;
    private final BlockCipher cipher;

    PgpCipher(int tag, BlockCipher cipher, int keySize) {
        this.tag = tag;
        this.cipher = cipher;
        this.keySize = keySize;
    }

    /** A tag may come out of a decryption, so an unknown one says only that the key is wrong. */
    static PgpCipher of(int tag) {
        return Stream.of(values()).filter(cipher -> cipher.tag == tag).findAny().orElseThrow(CryptoErrors::wrongKey);
    }

    /** The random bytes that start a message, with the last two of them repeated. */
    int prefixSize() {
        return cipher.blockSize + 2;
    }

    byte[] cfb(boolean encrypts, byte[] key, byte[] iv, byte[] data) {
        return cipher.run(encrypts, Mode.CFB, key, Arrays.copyOf(iv, cipher.blockSize), data, 0, data.length);
    }

    byte[] cfb(boolean encrypts, byte[] key, byte[] data) {
        return cfb(encrypts, key, new byte[0], data);
    }

    /** A message without an integrity check starts the mode anew after its prefix. */
    byte[] cfbWithRestart(boolean encrypts, byte[] key, byte[] data) {
        byte[] prefix = cfb(encrypts, key, Arrays.copyOf(data, prefixSize()));
        byte[] iv = Arrays.copyOfRange(encrypts ? prefix : data, 2, prefixSize());
        byte[] rest = cipher.run(encrypts, Mode.CFB, key, iv, data, prefixSize(), data.length);
        byte[] whole = Arrays.copyOf(prefix, data.length);
        System.arraycopy(rest, 0, whole, prefix.length, rest.length);
        return whole;
    }
}
