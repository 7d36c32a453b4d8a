package io.bytea.internal.function;

import org.jspecify.annotations.Nullable;

/** What an aggregate has made of some rows. Streaming checkpoints hold its stored form, so every release reads all earlier ones. */
public interface Accumulator {
    /** Takes a row's arguments. */
    void add(@Nullable Object[] row);

    /** Adds the rows that another state of the same aggregate stands for. */
    void merge(byte[] stored);

    byte[] store();

    /** Returns null if there are no rows. */
    @Nullable
    Object result();
}
