package io.bytea.internal.file.batch;

import io.bytea.internal.file.plan.Column;
import io.bytea.internal.type.SqlType.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Some good rows of a split, perhaps none.
 *
 * @param columns the selected ones
 * @param positions for each row, how many of the split's rows, good or not, lie behind with it. That does not depend on the filters, so it can be checkpointed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Batch(ColumnBuilder[] columns, int size, long[] positions) {
    /** A batch ends once it has about this many bytes, so that memory follows the largest record. */
    public static final int MOST_BYTES = 1 << 19;

    private static final int MOST_ROWS = 2048;
    private static final int BYTES_A_VALUE = 16;

    /** How many rows of these columns fit, going by what their types alone tell. */
    public static int capacity(List<Column> columns) {
        long rowBytes = columns.stream()
                .map(Column::type)
                .mapToLong(type -> BYTES_A_VALUE + (type.is(Kind.FIXED_BINARY) ? type.size() : 0))
                .sum();
        return (int) Math.max(1, Math.min(MOST_ROWS, MOST_BYTES / Math.max(1, rowBytes)));
    }

    public Batch without(Set<Integer> rows) {
        int[] kept = IntStream.range(0, size).filter(row -> !rows.contains(row)).toArray();
        ColumnBuilder[] copies = new ColumnBuilder[columns.length];
        Arrays.setAll(copies, i -> columns[i].select(kept));
        return new Batch(
                copies,
                kept.length,
                IntStream.of(kept).mapToLong(row -> positions[row]).toArray());
    }
}
