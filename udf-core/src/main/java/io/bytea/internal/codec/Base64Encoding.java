package io.bytea.internal.codec;

import java.util.Base64;

/** The three base64 layouts, on the JDK's encoder. */
public final class Base64Encoding {
    private static final int LINE = 76;
    private static final String OPERATION = "base64 encoding";

    private Base64Encoding() {}

    /** As PostgreSQL: a line feed follows every 76 characters that hold no padding. */
    public static byte[] wrapped(byte[] bytes) {
        int lines = bytes.length / (LINE / 4 * 3);
        byte[] text = Results.allocate(OPERATION, paddedSize(bytes) + lines);
        int written = Base64.getEncoder().encode(bytes, text);
        System.arraycopy(text, lines * LINE, text, lines * (LINE + 1), written - lines * LINE);
        for (int line = lines - 1; line >= 0; line--) {
            System.arraycopy(text, line * LINE, text, line * (LINE + 1), LINE);
            text[line * (LINE + 1) + LINE] = '\n';
        }
        return text;
    }

    public static byte[] oneLine(byte[] bytes) {
        Results.checkSize(OPERATION, paddedSize(bytes));
        return Base64.getEncoder().encode(bytes);
    }

    public static byte[] url(byte[] bytes) {
        Results.checkSize(OPERATION, (4L * bytes.length + 2) / 3);
        return Base64.getUrlEncoder().withoutPadding().encode(bytes);
    }

    private static long paddedSize(byte[] bytes) {
        return (bytes.length + 2L) / 3 * 4;
    }
}
