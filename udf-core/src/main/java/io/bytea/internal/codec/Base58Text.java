package io.bytea.internal.codec;

import io.bytea.ByteaException;
import org.apache.commons.codec.binary.Base58;
import org.jspecify.annotations.Nullable;

/** Bitcoin's base58. It treats the value as one number, which takes quadratic time, and so has a limit. */
public final class Base58Text {
    private static final int MAX_BYTES = 4096;
    /** As many as the largest value has. */
    private static final int MAX_SYMBOLS = 5594;

    private static final String ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
    private static final Base58 LIBRARY = new Base58();

    private Base58Text() {}

    public static byte[] encode(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw tooLong();
        }
        return LIBRARY.encode(bytes);
    }

    public static byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        if (text.length() > MAX_SYMBOLS) {
            return errorMode.fail(Base58Text::tooLong);
        }
        for (int at = text.from(); at < text.to(); at++) {
            if (ALPHABET.indexOf(text.array()[at]) < 0) {
                return errorMode.fail(DecodeError.BASE58_SYMBOL, text, at);
            }
        }
        byte[] bytes = LIBRARY.decode(text.copy());
        return bytes.length > MAX_BYTES ? errorMode.fail(Base58Text::tooLong) : bytes;
    }

    private static ByteaException tooLong() {
        return SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                "the value is too long for base58: the limit is " + MAX_BYTES + " bytes; use base64 for longer ones");
    }
}
