package io.bytea.internal.file.delimited;

import java.io.IOException;

/** Finds where a split's first record starts, without reading the file from its start. */
public interface RecordStarts {
    long UNKNOWN = -1;

    /** Returns the offset of the first record that starts at or after the position. */
    long firstFrom(long position) throws IOException;

    /** Takes the true start from the split that has read up to the position, and fails if the guess was wrong. */
    default void confirm(long position, long trueStart) throws IOException {}

    /** For a file in which every line end that is not escaped ends a record. */
    static RecordStarts afterLineEnds(TextFile file, Delimiters delimiters) {
        return position -> file.lineStart(position, delimiters);
    }
}
