package io.bytea.internal.crypto;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.commons.codec.digest.UnixCrypt;

/**
 * BSDi's extension of the DES password hash, which has a count and a longer salt. No library offers it, but Commons Codec
 * has the key schedule and the salted round, and is bundled, so its private members are known.
 */
final class ExtendedDes {
    private static final MethodHandle SCHEDULE;
    private static final MethodHandle ROUND;
    private static final int ROUNDS = 16;

    static {
        try {
            MethodHandles.Lookup library = MethodHandles.privateLookupIn(UnixCrypt.class, MethodHandles.lookup());
            SCHEDULE =
                    library.findStatic(UnixCrypt.class, "desSetKey", MethodType.methodType(int[].class, byte[].class));
            ROUND = library.findStatic(
                    UnixCrypt.class,
                    "dEncrypt",
                    MethodType.methodType(
                            int.class, int.class, int.class, int.class, int.class, int.class, int[].class));
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError("UnixCrypt", changed);
        }
    }

    private ExtendedDes() {}

    /** Takes an underscore, four digits of count and four of salt. */
    static String hash(byte[] password, String setting) {
        int count = number(setting.substring(1, 5));
        PasswordHashes.checkCost(count, PasswordHashes.MOST_ROUNDS);
        long block = encryptZeros(keyOf(password), number(setting.substring(5)), count);
        StringBuilder hash = new StringBuilder(setting);
        for (int at = 0; at < Long.SIZE; at += 6) {
            hash.append(PasswordHashes.DIGITS.charAt((int) (block << at >>> 58)));
        }
        return hash.toString();
    }

    /** Each further eight bytes are mixed into the key, after that has encrypted itself. */
    private static byte[] keyOf(byte[] password) {
        byte[] key = new byte[Long.BYTES];
        for (int at = 0; at < password.length; at++) {
            if (at > 0 && at % key.length == 0) {
                key = BlockCipher.DES.run(true, BlockCipher.Mode.ECB, key, key, key, 0, key.length);
            }
            key[at % key.length] ^= (byte) (password[at] << 1);
        }
        return key;
    }

    private static long encryptZeros(byte[] key, int salt, int count) {
        // Each six bits of the salt go where the library keeps the input of one S-box.
        int odd = (salt & 63) | (salt >> 12 & 63) << 8;
        int even = (salt >> 6 & 63) << 4 | (salt >> 18 & 15) << 12 | salt >> 22;
        int left = 0;
        int right = 0;
        try {
            int[] schedule = (int[]) SCHEDULE.invokeExact(key);
            for (int i = 0; i < count; i++) {
                for (int round = 0; round < ROUNDS; round++) {
                    int mixed = (int) ROUND.invokeExact(left, right, 2 * round, odd, even, schedule);
                    left = right;
                    right = mixed;
                }
                int kept = left;
                left = right;
                right = kept;
            }
        } catch (Throwable impossible) {
            throw new LinkageError("UnixCrypt", impossible);
        }
        return finalPermutation(left, right);
    }

    /** The library holds each half with its first bit lowest, rotated left by one. */
    private static long finalPermutation(int left, int right) {
        long block = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            long value = Integer.rotateRight(bit < Integer.SIZE ? left : right, bit + 1) & 1;
            int row = bit / 8;
            int place = (row < 4 ? 58 + 2 * row : 49 + 2 * row) - 8 * (bit % 8);
            block |= value << (Long.SIZE - place);
        }
        return block;
    }

    /** The least digit comes first. */
    private static int number(String digits) {
        int number = 0;
        for (int at = 0; at < digits.length(); at++) {
            number |= PasswordHashes.DIGITS.indexOf(digits.charAt(at)) << 6 * at;
        }
        return number;
    }

    static String digitsOf(int number) {
        StringBuilder digits = new StringBuilder();
        for (int at = 0; at < 4; at++) {
            digits.append(PasswordHashes.DIGITS.charAt(number >> 6 * at & 63));
        }
        return digits.toString();
    }
}
