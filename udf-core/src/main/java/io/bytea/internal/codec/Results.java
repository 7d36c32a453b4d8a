package io.bytea.internal.codec;

/** Allocates results, within PostgreSQL's limit on the size of a value. */
public final class Results {
    public static final int MAX_SIZE = 1 << 30;

    private Results() {}

    public static byte[] allocate(String operation, long size) {
        return new byte[checkSize(operation, size)];
    }

    public static int checkSize(String operation, long size) {
        if (size > MAX_SIZE) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                    operation + ": a result of " + size + " bytes is too large; the limit is " + MAX_SIZE + " (1 GiB)");
        }
        return (int) size;
    }
}
