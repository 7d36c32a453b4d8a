package io.bytea.cli;

import io.bytea.ByteaStyle;
import io.bytea.internal.sql.dialect.Dialect;

/** An embedded engine with bytea installed. */
public interface Engine extends AutoCloseable {
    Result execute(String sql) throws Exception;

    /** Cancels the jobs that are running. Another thread calls this. */
    void cancel();

    Dialect dialect();

    ByteaStyle style();

    @Override
    void close();
}
