package io.bytea;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The implementation of {@link Bytea}'s methods, which is in this jar. Call those, and do not implement this: a release
 * may add methods.
 */
public interface ByteaProvider {
    byte[] parse(String text);

    Optional<byte[]> tryParse(String text);

    String toText(byte[] bytes, ByteaStyle style);

    String encode(byte[] bytes, ByteaFormat format);

    byte[] decode(String text, ByteaFormat format);

    @Nullable
    Object call(String name, @Nullable Object[] arguments);

    String kernel();
}
