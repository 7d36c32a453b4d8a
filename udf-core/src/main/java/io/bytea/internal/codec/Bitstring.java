package io.bytea.internal.codec;

import org.jspecify.annotations.Nullable;

/** Text of zeros and ones, most significant bit first. */
public final class Bitstring {
    private Bitstring() {}

    public static byte[] encode(byte[] bytes) {
        byte[] text = Results.allocate("bitstring encoding", 8L * bytes.length);
        for (int i = 0; i < text.length; i++) {
            text[i] = (byte) ('0' + (bytes[i >> 3] >> (7 - (i & 7)) & 1));
        }
        return text;
    }

    public static byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        int missing = -text.length() & 7;
        byte[] bytes = new byte[(text.length() + missing) >>> 3];
        for (int at = text.from(), bit = missing; at < text.to(); at++, bit++) {
            int digit = text.array()[at] - '0';
            if ((digit & ~1) != 0) {
                return errorMode.fail(DecodeError.BIT, text, at);
            }
            bytes[bit >>> 3] |= (byte) (digit << (7 - (bit & 7)));
        }
        return bytes;
    }
}
