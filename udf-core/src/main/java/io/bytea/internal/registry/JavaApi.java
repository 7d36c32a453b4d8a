package io.bytea.internal.registry;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaFormat;
import io.bytea.ByteaProvider;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Encodings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The plain-Java API. {@code io.bytea.Bytea} loads this class by its name. */
public final class JavaApi implements ByteaProvider {
    @Override
    public byte[] parse(String text) {
        return requireNonNull(Casts.fromText(Text.of(text), ErrorMode.RAISE));
    }

    @Override
    public Optional<byte[]> tryParse(String text) {
        return Optional.ofNullable(Utf8.encode(text)).map(utf8 -> Casts.fromText(Text.of(utf8), ErrorMode.GIVE_NULL));
    }

    @Override
    public String toText(byte[] bytes, ByteaStyle style) {
        return new String(Casts.toText(bytes, style), US_ASCII);
    }

    @Override
    public String encode(byte[] bytes, ByteaFormat format) {
        return new String(Encodings.encode(bytes, format), US_ASCII);
    }

    @Override
    public byte[] decode(String text, ByteaFormat format) {
        return requireNonNull(Encodings.decode(Text.of(text), format, ErrorMode.RAISE));
    }

    @Override
    public @Nullable Object call(String name, @Nullable Object[] arguments) {
        return JavaCalls.call(name, arguments);
    }

    @Override
    public String kernel() {
        return Hex.kernelName();
    }
}
