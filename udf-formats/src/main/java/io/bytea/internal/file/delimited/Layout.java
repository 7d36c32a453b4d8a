package io.bytea.internal.file.delimited;

import java.util.stream.IntStream;

/**
 * How a delimited file is laid out.
 *
 * @param preamble how many records come before the data
 * @param fieldOfColumn for each declared column its field, or -1
 * @param header the header's line, or empty
 */
@SuppressWarnings("ArrayRecordComponent")
record Layout(Delimiters delimiters, long preamble, int[] fieldOfColumn, int width, byte[] header) {
    static Layout byPosition(Delimiters delimiters, long preamble, int columns) {
        return new Layout(delimiters, preamble, IntStream.range(0, columns).toArray(), columns, new byte[0]);
    }
}
