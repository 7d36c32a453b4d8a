package io.bytea;

/** How bytes are shown as text: the values of the {@code bytea_output} setting. The cast reads both. */
public enum ByteaStyle {
    /** {@code \x} and two lower-case digits a byte. */
    HEX,
    /** Printable ASCII as it is, a backslash doubled, and the rest as a backslash and three octal digits. */
    ESCAPE
}
