package io.bytea.internal.file.message;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Base64Decoder;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.delimited.BinaryEncodingDetector;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads and writes one column's bytes as the text in a message. */
public final class MessageBytes {
    /** Shorter text is hex or base64 by chance too often. */
    private static final int TELLING_LENGTH = 8;

    private final SqlType type;
    private final BytesFormat format;
    private final String option;
    /** Whether the spelling is only the default, and no value has confirmed it. */
    private boolean isAssumed;

    public MessageBytes(String column, SqlType type, MessageOptions options) {
        this.type = type;
        isAssumed = !options.namesSpellingOf(column);
        format = options.spellingOf(column);
        option = options.format().sqlName() + (options.columns().containsKey(column) ? ".column." + column : "")
                + ".bytes";
    }

    BytesFormat format() {
        return format;
    }

    public byte[] read(Text text) {
        if (isAssumed && !(format == BytesFormat.CAST && text.startsWith('\\', 'x'))) {
            checkAssumption(text);
        }
        byte[] bytes;
        try {
            bytes = format.decode(text);
        } catch (ByteaException bad) {
            BytesFormat other = guess(text);
            throw other == null || other == format
                    ? bad
                    : SqlState.withMessage(bad, bad.getMessage() + "; the text " + advice(other));
        }
        return fit(bytes);
    }

    /** Nearly any text is valid to the cast, and half of all hex is valid base64, so those would be read without an error. */
    private void checkAssumption(Text text) {
        if (text.length() < (format == BytesFormat.CAST ? 1 : TELLING_LENGTH)) {
            return;
        }
        BytesFormat other = guess(text);
        if (other != null && other != format) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(Excerpt.of(text) + " " + advice(other) + ", or to '"
                    + Choices.nameOf(format) + "' if that is what it is");
        }
        // A long stream of base64 has a value that looks like hex now and then.
        isAssumed = format == BytesFormat.CAST;
    }

    private String advice(BytesFormat other) {
        return "looks like another spelling: set the option " + option + " to '" + Choices.nameOf(other) + "'";
    }

    private @Nullable BytesFormat guess(Text text) {
        if (text.startsWith('\\', 'x') && format != BytesFormat.CAST && format != BytesFormat.HEX) {
            return BytesFormat.CAST;
        }
        if (text.length() >= TELLING_LENGTH
                && text.length() % 2 == 0
                && Hex.decodeDigits(text, ErrorMode.GIVE_NULL) != null) {
            return BytesFormat.HEX;
        }
        // Under the cast a plain word is valid, and only padding tells base64 from it.
        boolean mayBeBase64 = format != BytesFormat.CAST || (text.length() > 0 && text.array()[text.to() - 1] == '=');
        if (mayBeBase64 && !isHexDigits(text)) {
            if (Base64Decoder.STANDARD.decode(text, ErrorMode.GIVE_NULL) != null) {
                return BytesFormat.BASE64;
            }
            if (Base64Decoder.URL.decode(text, ErrorMode.GIVE_NULL) != null) {
                return BytesFormat.BASE64URL;
            }
        }
        return BinaryEncodingDetector.formatOf(text);
    }

    private static boolean isHexDigits(Text text) {
        return IntStream.range(text.from(), text.to()).allMatch(at -> Hex.digit(text.array()[at]) >= 0);
    }

    /** Returns UTF-8. */
    public byte[] write(byte[] bytes) {
        byte[] text = format.encode(fit(bytes));
        if (format == BytesFormat.RAW && Utf8.firstMalformed(Text.of(text)) >= 0) {
            throw SqlState.CHARACTER_NOT_IN_REPERTOIRE.error("a message holds only UTF-8 here, and " + Excerpt.of(bytes)
                    + " is not; set the option " + option + " to another than 'raw'");
        }
        return text;
    }

    private byte[] fit(byte[] bytes) {
        if (type.size() == 0) {
            return bytes;
        }
        return type.is(Kind.FIXED_BINARY)
                ? Casts.pad(bytes, type.size())
                : requireNonNull(Casts.checkLength(bytes, type.size(), ErrorMode.RAISE));
    }
}
