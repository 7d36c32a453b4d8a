package io.bytea.cli;

import io.bytea.ByteaStyle;
import io.bytea.internal.sql.Dialect;

/** An embedded engine with bytea installed. */
public interface Engine extends AutoCloseable {
    Result execute(String sql) throws Exception;

    Dialect dialect();

    ByteaStyle style();

    @Override
    void close();
}
