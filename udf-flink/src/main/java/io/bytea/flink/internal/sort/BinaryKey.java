package io.bytea.flink.internal.sort;

import org.apache.flink.core.memory.MemorySegment;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.binary.BinaryStringData;
import org.apache.flink.table.runtime.generated.RecordComparator;

/** One binary key of a sort. Compares the sorter's rows where they lie; Flink's code would copy both values. */
public record BinaryKey(int column, boolean descending, boolean nullsFirst) implements RecordComparator {
    @Override
    public int compare(RowData left, RowData right) {
        if (left.isNullAt(column) || right.isNullAt(column)) {
            int order = Boolean.compare(left.isNullAt(column), right.isNullAt(column));
            return nullsFirst ? -order : order;
        }
        return descending ? ascending(right, left) : ascending(left, right);
    }

    /** A binary row holds bytes as it holds a string. */
    private int ascending(RowData left, RowData right) {
        BinaryStringData one = (BinaryStringData) left.getString(column);
        BinaryStringData other = (BinaryStringData) right.getString(column);
        MemorySegment[] ours = one.getSegments();
        MemorySegment[] theirs = other.getSegments();
        return ours.length == 1 && theirs.length == 1
                ? ours[0].compare(
                        theirs[0], one.getOffset(), other.getOffset(), one.getSizeInBytes(), other.getSizeInBytes())
                : one.compareTo(other);
    }
}
