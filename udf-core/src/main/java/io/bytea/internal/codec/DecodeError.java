package io.bytea.internal.codec;

import static io.bytea.internal.codec.SqlState.INVALID_PARAMETER_VALUE;
import static io.bytea.internal.codec.SqlState.INVALID_TEXT_REPRESENTATION;

import io.bytea.ByteaException;

/** The kinds of error that a decoder finds. In a cause, {@code %s} stands for the character that is wrong. */
enum DecodeError {
    HEX_DIGIT("invalid hexadecimal digit %s", INVALID_PARAMETER_VALUE),
    HEX_ODD("invalid hexadecimal data: odd number of digits, the last", INVALID_PARAMETER_VALUE),
    ESCAPE(
            "invalid input syntax for type bytea: a backslash must start \\\\ or \\000 to \\377,",
            INVALID_TEXT_REPRESENTATION),
    BASE64_SYMBOL("invalid base64 symbol %s", INVALID_PARAMETER_VALUE),
    BASE64_PADDING("invalid base64 data: unexpected \"=\"", INVALID_PARAMETER_VALUE),
    BASE64_AFTER_PADDING("invalid base64 data: %s after the padding", INVALID_PARAMETER_VALUE),
    BASE64_END("invalid base64 end sequence: the data is cut short or lacks its padding", INVALID_PARAMETER_VALUE),
    BASE32_SYMBOL("invalid base32 symbol %s", INVALID_PARAMETER_VALUE),
    BASE32_AFTER_PADDING("invalid base32 data: %s after the padding", INVALID_PARAMETER_VALUE),
    BASE32_END("invalid base32 end sequence: the data is cut short or wrongly padded", INVALID_PARAMETER_VALUE),
    BASE58_SYMBOL("invalid base58 symbol %s", INVALID_PARAMETER_VALUE),
    OCTAL_DIGIT("invalid octal digit %s (a byte is 000 to 377)", INVALID_PARAMETER_VALUE),
    OCTAL_LENGTH("invalid octal data: fewer than three digits for the byte", INVALID_PARAMETER_VALUE),
    BIT("invalid binary digit %s", INVALID_TEXT_REPRESENTATION);

    private final String cause;
    private final SqlState state;

    DecodeError(String cause, SqlState state) {
        this.cause = cause;
        this.state = state;
    }

    ByteaException error(Text text, int at) {
        return state.error(cause.replace("%s", Excerpt.character(text, at)), text, at);
    }
}
