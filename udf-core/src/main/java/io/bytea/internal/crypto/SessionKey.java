package io.bytea.internal.crypto;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The key of one message. */
@SuppressWarnings("ArrayRecordComponent")
record SessionKey(PgpCipher cipher, byte[] key) {
    static SessionKey random(PgpCipher cipher) {
        return new SessionKey(cipher, Randomness.bytes(cipher.keySize));
    }

    /** The form that a password encrypts: the cipher's tag, and the key. */
    byte[] stored() {
        return ByteBuffer.allocate(1 + key.length)
                .put((byte) cipher.tag)
                .put(key)
                .array();
    }

    static SessionKey read(byte[] stored) {
        if (stored.length == 0 || stored.length != 1 + PgpCipher.of(stored[0]).keySize) {
            throw CryptoErrors.wrongKey();
        }
        return new SessionKey(PgpCipher.of(stored[0]), Arrays.copyOfRange(stored, 1, stored.length));
    }

    /** The form that a public key encrypts. */
    byte[] storedWithChecksum() {
        int sum = 0;
        for (byte b : key) {
            sum += b & 0xff;
        }
        return ByteBuffer.allocate(3 + key.length)
                .put(stored())
                .putShort((short) sum)
                .array();
    }

    static SessionKey readWithChecksum(byte[] stored) {
        SessionKey key = read(Arrays.copyOf(stored, Math.max(0, stored.length - 2)));
        if (!Arrays.equals(key.storedWithChecksum(), stored)) {
            throw CryptoErrors.wrongKey();
        }
        return key;
    }
}
