package io.bytea.internal.hooks;

/** Stands for a class of an engine's. */
public final class Library {
    private String state = "old";

    public static Library create() {
        return new Library();
    }

    public String describe(long unused) {
        return state;
    }
}
