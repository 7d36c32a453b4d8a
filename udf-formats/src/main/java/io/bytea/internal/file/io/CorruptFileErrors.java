package io.bytea.internal.file.io;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;

/** The error for a file that is cut short or broken, as against one that has bad rows or needs other options. */
public final class CorruptFileErrors {
    private CorruptFileErrors() {}

    public static ByteaException error(String message) {
        return error(message, new IOException(message));
    }

    public static ByteaException error(String message, Throwable cause) {
        ByteaException error = SqlState.BAD_COPY_FILE_FORMAT.error(message);
        error.initCause(cause);
        return error;
    }

    /** Of the readers' errors only these have a cause. */
    public static boolean isReportedBy(ByteaException error) {
        return error.getCause() != null;
    }

    /** Puts the place before the cause. The libraries report damage in many ways, unchecked ones too. */
    public static ByteaException at(String place, Exception failure) {
        Throwable root = failure;
        while (root.getCause() != null && !(root instanceof ByteaException)) {
            root = root.getCause();
        }
        if (root instanceof ByteaException error) {
            ByteaException placed = new ByteaException(place + ": " + error.getMessage(), error.sqlState());
            placed.initCause(error.getCause());
            return placed;
        }
        String detail = root.getMessage() == null
                ? ""
                : " (" + root.getMessage().lines().findFirst().orElse("") + ")";
        boolean cannotOpen = root instanceof FileNotFoundException || root instanceof NoSuchFileException;
        String cause = cannotOpen ? "is gone, or may not be read" : "is truncated, damaged or cannot be read";
        return error(place + ": the file " + cause + detail, failure);
    }
}
