package io.bytea;

/**
 * How bytes are shown as text: the values of the {@code bytea_output} setting. {@link Bytea#parse} reads both.
 *
 * <pre>{@code
 * Bytea.toText(new byte[] {'a', 0}, ByteaStyle.HEX);      // "\\x6100"
 * Bytea.toText(new byte[] {'a', 0}, ByteaStyle.ESCAPE);   // "a\\000"
 * }</pre>
 */
public enum ByteaStyle {
    /** {@code \x} and two lower-case digits a byte. */
    HEX,
    /** Printable ASCII as it is, a backslash doubled, and the rest as a backslash and three octal digits. */
    ESCAPE
}
