package io.bytea;

/**
 * The formats of {@code bytea_encode} and {@code bytea_decode}.
 *
 * <pre>{@code
 * Bytea.encode(new byte[] {-1, -2}, ByteaFormat.BASE64URL);   // "__4"
 * }</pre>
 */
public enum ByteaFormat {
    /** Two lower-case digits a byte. Decoding takes either case, and blanks between pairs. */
    HEX,
    /** 0x00 and 0x80 to 0xff in octal, and a backslash doubled. */
    ESCAPE,
    /** Padded, with a line feed after every 76 characters. */
    BASE64,
    /** Padded, on one line. */
    BASE64_NOWRAP,
    /** The URL alphabet, on one line, without padding. Decoding allows padding. */
    BASE64URL,
    /** RFC 4648, padded, in upper case. Decoding takes either case, with or without the padding. */
    BASE32,
    /** As {@link #BASE32}, in the alphabet that sorts as the bytes do. */
    BASE32HEX,
    /** Bitcoin's alphabet, with a {@code 1} for each leading zero. For at most 4,096 bytes. */
    BASE58
}
