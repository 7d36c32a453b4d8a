package io.bytea.internal.codec;

import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Hexadecimal text, in PostgreSQL's form (whole pairs, blanks between them) and in Vertica's ({@code 0x}, any count). */
public final class Hex {
    private static final HexKernel KERNEL = HexKernel.fastest();

    private Hex() {}

    public static String kernelName() {
        return KERNEL.name();
    }

    public static byte[] encode(byte[] bytes) {
        return encodeAfter(0, bytes);
    }

    public static byte[] encodeWithPrefix(byte[] bytes) {
        byte[] text = encodeAfter(2, bytes);
        text[0] = '\\';
        text[1] = 'x';
        return text;
    }

    private static byte[] encodeAfter(int prefix, byte[] bytes) {
        byte[] text = Results.allocate("hex encoding", prefix + 2L * bytes.length);
        KERNEL.encode(bytes, text, prefix);
        return text;
    }

    /** Decodes PostgreSQL's form, which starts after {@code prefix} characters. */
    public static byte @Nullable [] decodePairs(Text text, int prefix, ErrorMode errorMode) {
        int from = text.from() + prefix;
        byte[] bytes = new byte[(text.to() - from) / 2];
        int done = KERNEL.decode(text.array(), from, bytes, 0);
        int next = from + 2 * done;
        return next == text.to() ? bytes : decodeAmongBlanks(text, next, bytes, done, errorMode);
    }

    private static byte @Nullable [] decodeAmongBlanks(
            Text text, int from, byte[] bytes, int done, ErrorMode errorMode) {
        byte[] array = text.array();
        int count = done;
        int at = from;
        while (at < text.to()) {
            if (Text.isBlank(array[at])) {
                at++;
            } else if (digit(array[at]) < 0) {
                return errorMode.fail(DecodeError.HEX_DIGIT, text, at);
            } else if (at + 1 == text.to()) {
                return errorMode.fail(DecodeError.HEX_ODD, text, at);
            } else if (digit(array[at + 1]) < 0) {
                return errorMode.fail(DecodeError.HEX_DIGIT, text, at + 1);
            } else {
                bytes[count++] = (byte) (digit(array[at]) << 4 | digit(array[at + 1]));
                at += 2;
            }
        }
        return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
    }

    /** Decodes Vertica's form. */
    public static byte @Nullable [] decodeDigits(Text text, ErrorMode errorMode) {
        byte[] array = text.array();
        int from = text.from() + (text.startsWith('0', 'x') || text.startsWith('0', 'X') ? 2 : 0);
        int odd = (text.to() - from) & 1;
        byte[] bytes = new byte[(text.to() - from) / 2 + odd];
        if (odd == 1) {
            if (digit(array[from]) < 0) {
                return errorMode.fail(DecodeError.HEX_DIGIT, text, from);
            }
            bytes[0] = (byte) digit(array[from]);
        }
        int done = KERNEL.decode(array, from + odd, bytes, odd);
        if (done == bytes.length) {
            return bytes;
        }
        int pair = from + 2 * done - odd;
        return errorMode.fail(DecodeError.HEX_DIGIT, text, digit(array[pair]) < 0 ? pair : pair + 1);
    }

    /** Returns the value of an ASCII hex digit, or -1. */
    public static int digit(int character) {
        return HexFormat.isHexDigit(character) ? HexFormat.fromHexDigit(character) : -1;
    }
}
