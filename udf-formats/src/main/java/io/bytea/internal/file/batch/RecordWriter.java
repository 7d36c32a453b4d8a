package io.bytea.internal.file.batch;

import io.bytea.internal.file.io.Output;

/** Writes one type of file. A value that the type or the options cannot hold is a {@code ByteaException}. */
public interface RecordWriter {
    default void startFile(Output out) {}

    default void startRow(Output out) {}

    /** Gets each column in turn. */
    void writeValue(int column, ColumnBuilder values, int row, Output out);

    default void endRow(Output out) {}

    default void endFile(Output out) {}
}
