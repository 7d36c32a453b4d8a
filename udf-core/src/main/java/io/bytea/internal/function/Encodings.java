package io.bytea.internal.function;

import io.bytea.ByteaFormat;
import io.bytea.internal.codec.Base64Decoder;
import io.bytea.internal.codec.Base64Encoding;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.Text;
import org.jspecify.annotations.Nullable;

/** ENCODE and DECODE. */
public final class Encodings {
    private Encodings() {}

    public static byte[] encode(byte[] bytes, ByteaFormat format) {
        return switch (format) {
            case HEX -> Hex.encode(bytes);
            case ESCAPE -> Escape.encode(bytes);
            case BASE64 -> Base64Encoding.wrapped(bytes);
            case BASE64_NOWRAP -> Base64Encoding.oneLine(bytes);
            case BASE64URL -> Base64Encoding.url(bytes);
        };
    }

    public static byte @Nullable [] decode(Text text, ByteaFormat format, OnFault onFault) {
        return switch (format) {
            case HEX -> Hex.decodePairs(text, 0, onFault);
            case ESCAPE -> Escape.decode(text, onFault);
            case BASE64, BASE64_NOWRAP -> Base64Decoder.STANDARD.decode(text, onFault);
            case BASE64URL -> Base64Decoder.URL.decode(text, onFault);
        };
    }
}
