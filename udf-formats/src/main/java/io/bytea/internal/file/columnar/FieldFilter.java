package io.bytea.internal.file.columnar;

import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.plan.ByteFilter;
import java.util.BitSet;

/** A query's filter on a column, as it applies to the stored field that the column is made from. */
public final class FieldFilter {
    private final int field;
    private final ByteFilter values;
    private final ColumnConversion conversion;

    /** Takes {@link ColumnConversion#NONE} if the stored bytes are the column's values. */
    FieldFilter(int field, ByteFilter values, ColumnConversion conversion) {
        this.field = field;
        this.values = values;
        this.conversion = conversion;
    }

    /** The index among the file's fields. */
    public int field() {
        return field;
    }

    public ByteFilter values() {
        return values;
    }

    /** Whether the file's bounds and bloom filters speak of the values that the filter tests. */
    public boolean testsStoredBytes() {
        return conversion == ColumnConversion.NONE;
    }

    /** Returns the rows that pass, and those that cannot be converted: these are errors, and must not be skipped. */
    public BitSet candidates(ColumnBuilder stored, int count) {
        BitSet bad = new BitSet();
        ColumnBuilder converted = conversion.apply(stored, count, (row, error) -> bad.set(row));
        return candidates(values, converted, count, bad);
    }

    static BitSet candidates(ByteFilter filter, ColumnBuilder converted, int count, BitSet bad) {
        BytesBuilder bytes = (BytesBuilder) converted;
        BitSet rows = (BitSet) bad.clone();
        for (int row = 0; row < count; row++) {
            if (!bad.get(row) && !bytes.isNull(row) && filter.passes(bytes.get(row))) {
                rows.set(row);
            }
        }
        return rows;
    }
}
