package io.bytea.internal.file.plan;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Base64Decoder;
import io.bytea.internal.codec.Base64Encoding;
import io.bytea.internal.codec.Bitstring;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.ForeignHex;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Octal;
import io.bytea.internal.codec.PythonBytes;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Numbers;
import io.bytea.internal.function.Uint256;
import org.jspecify.annotations.Nullable;

/** The values of the options {@code format} and {@code column.NAME.format}: how a file encodes bytes as text. */
public enum BytesFormat {
    CAST,
    HEX,
    OCTAL,
    BITSTRING,
    ESCAPE,
    BASE64,
    BASE64_NOWRAP,
    BASE64URL,
    SPARK,
    DUCKDB,
    PYTHON,
    NODE,
    RAW,
    /** The digits of a whole number, for its 32 big-endian bytes. */
    UINT256;

    static BytesFormat named(String option, String value) {
        return Choices.of("value of the option " + option + ":", values()).get(value);
    }

    public byte[] decode(Text text) {
        return requireNonNull(
                switch (this) {
                    case CAST -> Casts.fromText(text, ErrorMode.RAISE);
                    case HEX -> hex(text);
                    case OCTAL -> Octal.decode(text, ErrorMode.RAISE);
                    case BITSTRING -> Bitstring.decode(text, ErrorMode.RAISE);
                    case ESCAPE -> Escape.decode(text, ErrorMode.RAISE);
                    case BASE64, BASE64_NOWRAP -> Base64Decoder.STANDARD.decode(text, ErrorMode.RAISE);
                    case BASE64URL -> Base64Decoder.URL.decode(text, ErrorMode.RAISE);
                    case SPARK -> ForeignHex.decodeSpark(text);
                    case DUCKDB -> ForeignHex.decodeDuckDb(text);
                    case PYTHON -> PythonBytes.decode(text);
                    case NODE -> NodeBuffers.decode(text);
                    case RAW -> text.copy();
                    case UINT256 -> Uint256.fromDigits(text, ErrorMode.RAISE);
                });
    }

    public byte[] encode(byte[] bytes) {
        return switch (this) {
            case CAST -> Hex.encodeWithPrefix(bytes);
            case HEX -> Hex.encode(bytes);
            case OCTAL -> Octal.encode(bytes);
            case BITSTRING -> Bitstring.encode(bytes);
            case ESCAPE -> Escape.encodePrintable(bytes);
            case BASE64, BASE64_NOWRAP -> Base64Encoding.oneLine(bytes);
            case BASE64URL -> Base64Encoding.url(bytes);
            case SPARK -> ForeignHex.encodeSpark(bytes);
            case DUCKDB -> ForeignHex.encodeDuckDb(bytes);
            case PYTHON -> PythonBytes.encode(bytes);
            case NODE -> NodeBuffers.encode(bytes);
            case RAW -> bytes;
            case UINT256 -> Numbers.toUnsigned(requireNonNull(Uint256.of(bytes, ErrorMode.RAISE)), Numbers.Order.BIG);
        };
    }

    /** Vertica's form, or else PostgreSQL's, which may have blanks between its pairs. */
    private static byte @Nullable [] hex(Text text) {
        if (text.startsWith('\\', 'x')) {
            return Hex.decodePairs(text, 2, ErrorMode.RAISE);
        }
        byte[] digits = Hex.decodeDigits(text, ErrorMode.GIVE_NULL);
        byte[] bytes = digits != null ? digits : Hex.decodePairs(text, 0, ErrorMode.GIVE_NULL);
        return bytes != null ? bytes : Hex.decodeDigits(text, ErrorMode.RAISE);
    }
}
