package io.bytea.spark.internal.statement;

import java.util.HashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.util.AccumulatorV2;

/** Counts the times that it is given TRUE. A partition that is computed again, as for a sample, still counts once. */
final class RowCounter extends AccumulatorV2<Boolean, Long> {
    private static final long serialVersionUID = 1L;

    private final HashMap<Integer, Long> byPartition = new HashMap<>();
    private int partition;
    private long count;

    UDF1<Boolean, Boolean> asFunction() {
        return kept -> {
            add(kept);
            return kept;
        };
    }

    @Override
    public void add(Boolean kept) {
        if (kept && count++ == 0) {
            partition = TaskContext.getPartitionId();
        }
    }

    @Override
    public synchronized void merge(AccumulatorV2<Boolean, Long> task) {
        if (task instanceof RowCounter other && other.count > 0) {
            byPartition.put(other.partition, other.count);
        }
    }

    @Override
    public synchronized Long value() {
        return count + byPartition.values().stream().mapToLong(Long::longValue).sum();
    }

    @Override
    public boolean isZero() {
        return value() == 0;
    }

    @Override
    public synchronized RowCounter copy() {
        RowCounter copy = new RowCounter();
        copy.byPartition.putAll(byPartition);
        copy.partition = partition;
        copy.count = count;
        return copy;
    }

    @Override
    public synchronized void reset() {
        byPartition.clear();
        count = 0;
    }
}
