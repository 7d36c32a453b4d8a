package io.bytea.internal.file.batch;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import org.jspecify.annotations.Nullable;

/** One row cannot be loaded, but the next can still be read. It has no stack trace, since there may be millions. */
public final class BadRow extends Exception {
    private static final long serialVersionUID = 1L;
    private final @Nullable String column;
    private final ByteaException error;

    public BadRow(@Nullable String column, ByteaException error) {
        super(error.getMessage(), null, false, false);
        this.column = column;
        this.error = error;
    }

    public BadRow(String cause) {
        this(null, SqlState.BAD_COPY_FILE_FORMAT.error(cause));
    }

    public @Nullable String column() {
        return column;
    }

    public ByteaException error() {
        return error;
    }

    /** Whether a field is no value of its type, as against an error in the row's shape, its encoding or a constraint. */
    public boolean isBadValue() {
        return column != null
                && !SqlState.NOT_NULL_VIOLATION.isOf(error)
                && !SqlState.CHARACTER_NOT_IN_REPERTOIRE.isOf(error)
                && !SqlState.BAD_COPY_FILE_FORMAT.isOf(error);
    }
}
