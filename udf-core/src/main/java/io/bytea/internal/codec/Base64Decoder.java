package io.bytea.internal.codec;

import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Strict base64. The JDK's decoders either refuse line ends or skip any stray character, and they throw. */
public final class Base64Decoder {
    public static final Base64Decoder STANDARD = new Base64Decoder("+/", true, Base64.getDecoder());
    public static final Base64Decoder URL = new Base64Decoder("-_", false, Base64.getUrlDecoder());

    private final boolean needsPadding;
    private final Base64Lines lines;
    private final byte[] valueOfSymbol = new byte[256];
    private final short[] valueOfPair = new short[1 << 16];

    private Base64Decoder(String lastSymbols, boolean needsPadding, Base64.Decoder jdk) {
        lines = new Base64Lines(jdk, needsPadding);
        this.needsPadding = needsPadding;
        String symbols = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789" + lastSymbols;
        Arrays.fill(valueOfSymbol, (byte) -1);
        Arrays.fill(valueOfPair, (short) -1);
        for (int first = 0; first < 64; first++) {
            valueOfSymbol[symbols.charAt(first)] = (byte) first;
            for (int second = 0; second < 64; second++) {
                valueOfPair[symbols.charAt(first) | symbols.charAt(second) << 8] = (short) (first << 6 | second);
            }
        }
    }

    public byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        byte[] bytes = Base64Lines.PAYS ? lines.decode(text) : null;
        return bytes != null ? bytes : decodeAnyLayout(text, errorMode);
    }

    byte @Nullable [] decodeAnyLayout(Text text, ErrorMode errorMode) {
        byte[] array = text.array();
        int end = text.to();
        while (end > text.from() && (array[end - 1] == '=' || Text.isBlank(array[end - 1]))) {
            end--;
        }
        int symbols = end - text.from() - countBlanks(array, text.from(), end);
        byte[] bytes = Results.allocate("base64 decoding", 3L * symbols / 4);
        int stop = decodeSymbols(array, text.from(), end, bytes);
        if (stop < end) {
            return failInData(text, stop, errorMode);
        }
        return checkPadding(text, end, symbols & 3, bytes, errorMode);
    }

    /** Counts other control characters too: they are errors, and then the size no longer matters. */
    private static int countBlanks(byte[] array, int from, int to) {
        int count = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            count += Long.bitCount(Words.belowMask(Words.get(array, at), ' ' + 1));
        }
        for (; at < to; at++) {
            count += (array[at] & 0xff) <= ' ' ? 1 : 0;
        }
        return count;
    }

    /** Returns the index of the first character that is neither a symbol nor a blank, or {@code to}. */
    private int decodeSymbols(byte[] array, int from, int to, byte[] bytes) {
        int in = from;
        int out = 0;
        int bits = 0;
        int bitCount = 0;
        while (in < to) {
            while (bitCount == 0 && in <= to - Long.BYTES && out <= bytes.length - Long.BYTES) {
                long word = Words.get(array, in);
                long first = threeBytes((int) word);
                long second = threeBytes((int) (word >>> 32));
                Words.set(bytes, out, Long.reverseBytes(first << 40 | (second & 0xffffff) << 16));
                if ((first | second) < 0) {
                    if (first >= 0) {
                        in += 4;
                        out += 3;
                    }
                    break;
                }
                in += 8;
                out += 6;
            }
            if (in == to) {
                break;
            }
            int value = valueOfSymbol[array[in] & 0xff];
            if (value >= 0) {
                bits = bits << 6 | value;
                bitCount += 6;
                if (bitCount >= 8) {
                    bitCount -= 8;
                    bytes[out++] = (byte) (bits >> bitCount);
                }
            } else if (!Text.isBlank(array[in])) {
                break;
            }
            in++;
        }
        return in;
    }

    /** Negative unless all four characters are symbols. */
    private int threeBytes(int symbols) {
        return valueOfPair[symbols & 0xffff] << 12 | valueOfPair[symbols >>> 16];
    }

    private static byte @Nullable [] failInData(Text text, int stop, ErrorMode errorMode) {
        byte[] array = text.array();
        if (array[stop] != '=') {
            return errorMode.fail(DecodeError.BASE64_SYMBOL, text, stop);
        }
        if (((stop - text.from() - countBlanks(array, text.from(), stop)) & 3) < 2) {
            return errorMode.fail(DecodeError.BASE64_PADDING, text, stop);
        }
        int at = stop;
        while (array[at] == '=' || Text.isBlank(array[at])) {
            at++;
        }
        return errorMode.fail(DecodeError.BASE64_AFTER_PADDING, text, at);
    }

    private byte @Nullable [] checkPadding(Text text, int from, int lastGroup, byte[] bytes, ErrorMode errorMode) {
        int wanted = lastGroup < 2 ? 0 : 4 - lastGroup;
        int found = 0;
        for (int at = from; at < text.to(); at++) {
            if (text.array()[at] == '=' && ++found > wanted) {
                return errorMode.fail(DecodeError.BASE64_PADDING, text, at);
            }
        }
        boolean complete = lastGroup != 1 && (found == wanted || (found == 0 && !needsPadding));
        return complete ? bytes : errorMode.fail(DecodeError.BASE64_END, text, text.to());
    }
}
