package io.bytea.internal.file.io;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import java.io.IOException;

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
}
