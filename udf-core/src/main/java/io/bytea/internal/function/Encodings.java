package io.bytea.internal.function;

import io.bytea.ByteaFormat;
import io.bytea.internal.codec.Base32Text;
import io.bytea.internal.codec.Base58Text;
import io.bytea.internal.codec.Base64Decoder;
import io.bytea.internal.codec.Base64Encoding;
import io.bytea.internal.codec.Bitstring;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Octal;
import io.bytea.internal.codec.Text;
import org.jspecify.annotations.Nullable;

/** Bytes as text in a format, and back. */
public final class Encodings {
    private Encodings() {}

    @SqlFunction(
            signature = "bytea_encode(b, format)",
            returnsText = true,
            alias = "encode",
            means = "Bytes as text in a format, with no prefix.",
            example = {"\\xdead", "base64"},
            gives = "3q0=")
    public static byte[] encode(byte[] bytes, ByteaFormat format) {
        return switch (format) {
            case HEX -> Hex.encode(bytes);
            case ESCAPE -> Escape.encode(bytes);
            case BASE64 -> Base64Encoding.wrapped(bytes);
            case BASE64_NOWRAP -> Base64Encoding.oneLine(bytes);
            case BASE64URL -> Base64Encoding.url(bytes);
            case BASE32 -> Base32Text.STANDARD.encode(bytes);
            case BASE32HEX -> Base32Text.HEX.encode(bytes);
            case BASE58 -> Base58Text.encode(bytes);
        };
    }

    @SqlFunction(
            signature = "bytea_decode(t, format)",
            alias = "decode",
            means = "The bytes that text in a format stands for.",
            example = {"DE AD", "hex"},
            gives = "\\xdead")
    public static byte @Nullable [] decode(Text text, ByteaFormat format, ErrorMode errorMode) {
        return switch (format) {
            case HEX -> Hex.decodePairs(text, 0, errorMode);
            case ESCAPE -> Escape.decode(text, errorMode);
            case BASE64, BASE64_NOWRAP -> Base64Decoder.STANDARD.decode(text, errorMode);
            case BASE64URL -> Base64Decoder.URL.decode(text, errorMode);
            case BASE32 -> Base32Text.STANDARD.decode(text, errorMode);
            case BASE32HEX -> Base32Text.HEX.decode(text, errorMode);
            case BASE58 -> Base58Text.decode(text, errorMode);
        };
    }

    @SqlFunction(
            signature = "bytea_to_hex(b)",
            returnsText = true,
            alias = "to_hex",
            means = "Two lower-case hex digits a byte.",
            example = "\\x00ff",
            gives = "00ff")
    public static byte[] toHex(byte[] bytes) {
        return Hex.encode(bytes);
    }

    @SqlFunction(
            signature = "bytea_from_hex(t)",
            alias = "hex_to_binary",
            means = "Hex digits with an optional `0x` and no blanks. An odd first digit is a byte of its own.",
            example = "0xabc",
            gives = "\\x0abc")
    public static byte @Nullable [] fromHex(Text text, ErrorMode errorMode) {
        return Hex.decodeDigits(text, errorMode);
    }

    @SqlFunction(
            signature = "bytea_to_octal(b)",
            returnsText = true,
            means = "Three octal digits a byte.",
            example = "\\x00ff",
            gives = "000377")
    public static byte[] toOctal(byte[] bytes) {
        return Octal.encode(bytes);
    }

    @SqlFunction(
            signature = "bytea_from_octal(t)",
            means = "Three octal digits a byte, 000 to 377.",
            example = "141377",
            gives = "\\x61ff")
    public static byte @Nullable [] fromOctal(Text text, ErrorMode errorMode) {
        return Octal.decode(text, errorMode);
    }

    @SqlFunction(
            signature = "bytea_to_bitstring(b)",
            returnsText = true,
            alias = "to_bitstring",
            means = "Eight binary digits a byte.",
            example = "\\x05",
            gives = "00000101")
    public static byte[] toBitstring(byte[] bytes) {
        return Bitstring.encode(bytes);
    }

    @SqlFunction(
            signature = "bytea_from_bitstring(t)",
            alias = "bitstring_to_binary",
            means = "Zeros and ones, padded on the left to whole bytes.",
            example = "1010000000",
            gives = "\\x0280")
    public static byte @Nullable [] fromBitstring(Text text, ErrorMode errorMode) {
        return Bitstring.decode(text, errorMode);
    }
}
