package io.bytea.flink.internal.sort;

import java.io.Serializable;
import java.util.List;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.runtime.generated.GeneratedRecordComparator;
import org.apache.flink.table.runtime.generated.RecordComparator;

/** Compares rows by one part of their keys after another. A part is a {@link BinaryKey}, or Flink's code for other keys. */
public final class KeyComparators extends GeneratedRecordComparator {
    private static final long serialVersionUID = 1L;

    /** Makes a part's comparator in the task. */
    public interface Part extends Serializable {
        RecordComparator open(ClassLoader loader);
    }

    private final List<Part> parts;

    public KeyComparators(List<Part> parts) {
        super(KeyComparators.class.getName(), "", new Object[0]);
        this.parts = List.copyOf(parts);
    }

    public static Part of(BinaryKey key) {
        return loader -> key;
    }

    public static Part of(GeneratedRecordComparator others) {
        return others::newInstance;
    }

    @Override
    public RecordComparator newInstance(ClassLoader loader) {
        return parts.stream().map(part -> part.open(loader)).reduce(Both::new).orElseThrow();
    }

    private record Both(RecordComparator first, RecordComparator second) implements RecordComparator {
        @Override
        public int compare(RowData left, RowData right) {
            int order = first.compare(left, right);
            return order != 0 ? order : second.compare(left, right);
        }
    }
}
