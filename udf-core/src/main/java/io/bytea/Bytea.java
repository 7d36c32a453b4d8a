package io.bytea;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The functions for plain Java, with the same results and errors as in SQL.
 *
 * <pre>{@code
 * byte[] bytes = Bytea.parse("\\xdead");
 * Bytea.encode(bytes, ByteaFormat.BASE64);   // "3q0="
 * Bytea.toText(bytes, ByteaStyle.ESCAPE);    // "\\336\\255"
 * Bytea.call("bytea_length", bytes);         // 2
 * }</pre>
 *
 * <p>For all bytes, {@code parse(toText(b, style))} and {@code decode(encode(b, format), format)} give {@code b} back.
 * Every method is thread-safe.
 */
public final class Bytea {
    private static final ByteaProvider PROVIDER = load();

    private Bytea() {}

    /**
     * By name, since the implementation imports this package. Not as a service: the tools that build a job's jar often
     * drop {@code META-INF}.
     */
    private static ByteaProvider load() {
        try {
            return Class.forName("io.bytea.internal.registry.JavaApi")
                    .asSubclass(ByteaProvider.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("bytea's jar is incomplete; if you shade it, keep all of its classes", missing);
        }
    }

    /**
     * Reads text as PostgreSQL's {@code ::bytea} does: hex after {@code \x}, otherwise the escape format.
     *
     * @throws ByteaException if the text has a wrong hex digit, an odd number of them, or a stray backslash
     */
    public static byte[] parse(String text) {
        return PROVIDER.parse(text);
    }

    /** As {@link #parse}, but empty for bad text. */
    public static Optional<byte[]> tryParse(String text) {
        return PROVIDER.tryParse(text);
    }

    /**
     * Returns the bytes as PostgreSQL prints them.
     *
     * @throws ByteaException if the text would be over 1 GiB
     */
    public static String toText(byte[] bytes, ByteaStyle style) {
        return PROVIDER.toText(bytes, style);
    }

    /**
     * Returns the bytes in a format, with no prefix.
     *
     * @throws ByteaException if the text would be over 1 GiB, or base58 is given over 4,096 bytes
     */
    public static String encode(byte[] bytes, ByteaFormat format) {
        return PROVIDER.encode(bytes, format);
    }

    /**
     * The inverse of {@link #encode}.
     *
     * @throws ByteaException if the text is not in the format
     */
    public static byte[] decode(String text, ByteaFormat format) {
        return PROVIDER.decode(text, format);
    }

    /**
     * Calls any function by its SQL name, as in {@code call("bytea_digest", bytes, "sha256")}. Bytes are {@code byte[]},
     * text is {@code String} and counts as a literal, numbers are boxed, arrays are lists, and NULL is {@code null}. The
     * arguments of an aggregate are its rows.
     *
     * @throws ByteaException if there is no such function, the arguments do not fit it, or it refuses their values
     */
    public static @Nullable Object call(String name, @Nullable Object... arguments) {
        return PROVIDER.call(name, arguments);
    }

    /** Returns {@code vector} if hex runs on the Vector API in this JVM, else {@code scalar}. */
    public static String kernel() {
        return PROVIDER.kernel();
    }
}
