package io.bytea.internal.codec;

import org.apache.commons.codec.binary.Base32;
import org.jspecify.annotations.Nullable;

/** RFC 4648's base32. The library skips what it cannot read, so it is given only text that has been checked. */
public record Base32Text(Base32 library) {
    public static final Base32Text STANDARD = new Base32Text(new Base32());
    public static final Base32Text HEX =
            new Base32Text(Base32.builder().setHexEncodeTable(true).get());

    private static final int GROUP = 8;

    public byte[] encode(byte[] bytes) {
        Results.checkSize("base32 encoding", (bytes.length + 4L) / 5 * GROUP);
        return library.encode(bytes);
    }

    public byte @Nullable [] decode(Text text, ErrorMode errorMode) {
        byte[] array = text.array();
        int end = text.from();
        while (end < text.to() && library.isInAlphabet(array[end])) {
            end++;
        }
        int padded = end;
        while (padded < text.to() && array[padded] == '=') {
            padded++;
        }
        if (padded < text.to()) {
            return errorMode.fail(
                    padded > end ? DecodeError.BASE32_AFTER_PADDING : DecodeError.BASE32_SYMBOL, text, padded);
        }
        int last = (end - text.from()) % GROUP;
        boolean wholeBytes = last != 1 && last != 3 && last != 6;
        if (!wholeBytes || (padded > end && padded - end != (GROUP - last) % GROUP)) {
            return errorMode.fail(DecodeError.BASE32_END, text, end);
        }
        return library.decode(text.copy());
    }
}
