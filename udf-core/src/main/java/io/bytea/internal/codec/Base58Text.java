package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.ByteaException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bitcoin's base58. It treats the value as one number, which takes quadratic time, and so has a limit. This works on five
 * symbols and four bytes at a time, where Commons Codec makes a {@code BigInteger} for each symbol.
 */
public final class Base58Text {
    private static final int MAX_BYTES = 4096;
    /** As many as the largest value has. */
    private static final int MAX_SYMBOLS = 5594;

    private static final byte[] ALPHABET =
            "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz".getBytes(US_ASCII);
    private static final int BASE = 58;
    private static final int SYMBOLS_A_LIMB = 5;
    private static final long LIMB = 656_356_768;
    private static final byte[] VALUES = new byte[256];

    static {
        Arrays.fill(VALUES, (byte) -1);
        for (byte value = 0; value < BASE; value++) {
            VALUES[ALPHABET[value]] = value;
        }
    }

    private Base58Text() {}

    public static byte[] encode(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw tooLong();
        }
        // In base 58^5, the lowest first.
        int[] limbs = new int[bytes.length * 2 / 7 + 1];
        int used = 0;
        for (int at = 0; at < bytes.length; ) {
            long carry = 0;
            // Only the first word may be short, and no limb is there yet to shift for it.
            do {
                carry = carry << Byte.SIZE | bytes[at++] & 0xff;
            } while ((bytes.length - at) % Integer.BYTES != 0);
            for (int i = 0; i < used || carry != 0; i++) {
                carry += (long) limbs[i] << Integer.SIZE;
                limbs[i] = (int) (carry % LIMB);
                carry /= LIMB;
                used = Math.max(used, i + 1);
            }
        }
        int zeros = leading(Text.of(bytes), (byte) 0);
        byte[] text = new byte[zeros + used * SYMBOLS_A_LIMB];
        Arrays.fill(text, 0, zeros, ALPHABET[0]);
        for (int i = 0, at = text.length; i < used; i++) {
            for (int symbol = 0, rest = limbs[i]; symbol < SYMBOLS_A_LIMB; symbol++, rest /= BASE) {
                text[--at] = ALPHABET[rest % BASE];
            }
        }
        return withLeading(text, ALPHABET[0], zeros);
    }

    public static byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        if (text.length() > MAX_SYMBOLS) {
            return errorMode.fail(Base58Text::tooLong);
        }
        // In base 2^32, the lowest first.
        int[] words = new int[text.length() / SYMBOLS_A_LIMB + 1];
        int used = 0;
        for (int at = text.from(); at < text.to(); ) {
            long carry = 0;
            do {
                int value = VALUES[text.array()[at] & 0xff];
                if (value < 0) {
                    return errorMode.fail(DecodeError.BASE58_SYMBOL, text, at);
                }
                carry = carry * BASE + value;
            } while ((text.to() - ++at) % SYMBOLS_A_LIMB != 0);
            for (int i = 0; i < used || carry != 0; i++) {
                carry += Integer.toUnsignedLong(words[i]) * LIMB;
                words[i] = (int) carry;
                carry >>>= Integer.SIZE;
                used = Math.max(used, i + 1);
            }
        }
        int zeros = leading(text, ALPHABET[0]);
        byte[] bytes = new byte[zeros + used * Integer.BYTES];
        for (int i = 0; i < used * Integer.BYTES; i++) {
            bytes[bytes.length - 1 - i] = (byte) (words[i / Integer.BYTES] >> Byte.SIZE * (i % Integer.BYTES));
        }
        bytes = withLeading(bytes, (byte) 0, zeros);
        return bytes.length > MAX_BYTES ? errorMode.fail(Base58Text::tooLong) : bytes;
    }

    private static int leading(Text digits, byte zero) {
        int at = digits.from();
        while (at < digits.to() && digits.array()[at] == zero) {
            at++;
        }
        return at - digits.from();
    }

    /** Each zero at the start stands for one in the other form. */
    private static byte[] withLeading(byte[] digits, byte zero, int count) {
        return Arrays.copyOfRange(digits, leading(Text.of(digits), zero) - count, digits.length);
    }

    private static ByteaException tooLong() {
        return SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                "the value is too long for base58: the limit is " + MAX_BYTES + " bytes; use base64 for longer ones");
    }
}
