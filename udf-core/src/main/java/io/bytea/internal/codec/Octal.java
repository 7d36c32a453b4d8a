package io.bytea.internal.codec;

import org.jspecify.annotations.Nullable;

/** Three octal digits for each byte. */
public final class Octal {
    private Octal() {}

    public static byte[] encode(byte[] bytes) {
        byte[] text = Results.allocate("octal encoding", 3L * bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            write(bytes[i], text, 3 * i);
        }
        return text;
    }

    public static byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        byte[] bytes = new byte[text.length() / 3];
        int at = text.from();
        for (int i = 0; i < bytes.length; i++, at += 3) {
            int value = read(text.array(), at);
            if (value < 0) {
                break;
            }
            bytes[i] = (byte) value;
        }
        for (int i = 0; i < 3 && at + i < text.to(); i++) {
            byte digit = text.array()[at + i];
            if (digit < '0' || digit > (i == 0 ? '3' : '7')) {
                return errorMode.fail(DecodeError.OCTAL_DIGIT, text, at + i);
            }
        }
        return at == text.to() ? bytes : errorMode.fail(DecodeError.OCTAL_LENGTH, text, at);
    }

    static void write(byte b, byte[] text, int at) {
        text[at] = (byte) ('0' + (b >> 6 & 3));
        text[at + 1] = (byte) ('0' + (b >> 3 & 7));
        text[at + 2] = (byte) ('0' + (b & 7));
    }

    /** Returns the byte that three digits stand for, or -1. */
    static int read(byte[] text, int at) {
        int first = text[at] - '0';
        int second = text[at + 1] - '0';
        int third = text[at + 2] - '0';
        return ((first & ~3) | ((second | third) & ~7)) == 0 ? first << 6 | second << 3 | third : -1;
    }
}
