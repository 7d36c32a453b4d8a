package io.bytea.internal.codec;

import io.bytea.ByteaException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What bad data leads to. The error is built only if it is raised, so a {@code try_} function pays nothing for it. */
public enum ErrorMode {
    RAISE,
    GIVE_NULL;

    @SuppressWarnings("TypeParameterUnusedInFormals") // Null is the only value that it returns.
    public <T> @Nullable T fail(Supplier<ByteaException> error) {
        if (this == RAISE) {
            throw error.get();
        }
        return null;
    }

    /** Reports a decoder's error at an index of the text's array. */
    byte @Nullable [] fail(DecodeError error, Text text, int at) {
        if (this == RAISE) {
            throw error.error(text, at);
        }
        return null;
    }
}
