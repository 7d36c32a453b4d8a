package io.bytea.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.ByteaException;
import java.util.HexFormat;
import java.util.List;

/** Calls functions by name, and shows bytes in hex. */
final class Calls {
    private Calls() {}

    static String call(String function, Object... arguments) {
        return show(Bytea.call(function, arguments));
    }

    private static String show(Object value) {
        if (value instanceof List<?> elements) {
            return elements.stream().map(Calls::show).toList().toString();
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(value);
    }

    static void assertFails(String words, String function, Object... arguments) {
        assertThatThrownBy(() -> Bytea.call(function, arguments))
                .isInstanceOf(ByteaException.class)
                .hasMessageContaining(words);
    }

    /** The function fails with these words, and its {@code try_} form gives NULL. */
    static void assertBadData(String words, String function, Object... arguments) {
        assertFails(words, function, arguments);
        assertThat(Bytea.call("try_" + function, arguments)).isNull();
    }
}
