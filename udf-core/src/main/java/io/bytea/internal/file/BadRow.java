package io.bytea.internal.file;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import org.jspecify.annotations.Nullable;

/** One row cannot be loaded, but the next can still be read. It has no stack trace, since there may be millions. */
final class BadRow extends Exception {
    private static final long serialVersionUID = 1L;
    private final @Nullable String column;
    private final ByteaException fault;

    BadRow(@Nullable String column, ByteaException fault) {
        super(fault.getMessage(), null, false, false);
        this.column = column;
        this.fault = fault;
    }

    BadRow(String cause) {
        this(null, SqlState.BAD_COPY_FILE_FORMAT.error(cause));
    }

    @Nullable
    String column() {
        return column;
    }

    ByteaException fault() {
        return fault;
    }
}
