package io.bytea;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.catalog.JavaCalls;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Encodings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The functions for plain Java. For all bytes, {@code parse(toText(b, style))} and {@code decode(encode(b, format),
 * format)} give {@code b} back. Bad input raises a {@link ByteaException}.
 */
public final class Bytea {
    private Bytea() {}

    /** The text cast: hex after {@code \x}, otherwise the escape format. */
    public static byte[] parse(String text) {
        return requireNonNull(Casts.fromText(Text.of(text), OnFault.RAISE));
    }

    /** As {@link #parse}, but empty for bad text. */
    public static Optional<byte[]> tryParse(String text) {
        return Optional.ofNullable(Utf8.encode(text)).map(utf8 -> Casts.fromText(Text.of(utf8), OnFault.GIVE_NULL));
    }

    /** Returns the bytes as PostgreSQL prints them. */
    public static String toText(byte[] bytes, ByteaStyle style) {
        return new String(Casts.toText(bytes, style), US_ASCII);
    }

    /** Returns the bytes in a format, with no prefix. */
    public static String encode(byte[] bytes, ByteaFormat format) {
        return new String(Encodings.encode(bytes, format), US_ASCII);
    }

    /** The inverse of {@link #encode}. */
    public static byte[] decode(String text, ByteaFormat format) {
        return requireNonNull(Encodings.decode(Text.of(text), format, OnFault.RAISE));
    }

    /**
     * Calls any function by its SQL name, as in {@code call("bytea_digest", bytes, "sha256")}. Bytes are {@code byte[]},
     * text is {@code String} and counts as a literal, numbers are boxed, arrays are lists, and NULL is {@code null}. The arguments of an
     * aggregate are its rows.
     */
    public static @Nullable Object call(String name, @Nullable Object... arguments) {
        return JavaCalls.call(name, arguments);
    }

    /** Returns {@code vector} if hex runs on the Vector API in this JVM, else {@code scalar}. */
    public static String kernel() {
        return Hex.kernelName();
    }
}
