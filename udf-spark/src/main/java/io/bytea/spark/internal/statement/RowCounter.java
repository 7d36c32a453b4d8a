package io.bytea.spark.internal.statement;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** Gives back its argument, and counts the times that it is TRUE. Each task has its own copy. */
final class RowCounter implements UDF1<Boolean, Boolean> {
    private static final long serialVersionUID = 1L;

    private final CollectionAccumulator<long[]> tasks;
    private transient long @Nullable [] partitionAndCount;

    RowCounter(SparkContext context) {
        tasks = context.collectionAccumulator();
    }

    String name() {
        return "bytea_count_" + tasks.id();
    }

    @Override
    public Boolean call(Boolean kept) {
        if (partitionAndCount == null) {
            partitionAndCount = new long[] {TaskContext.getPartitionId(), 0};
            tasks.add(partitionAndCount);
        }
        partitionAndCount[1] += kept ? 1 : 0;
        return kept;
    }

    /** A partition that is computed again, as for a sample, still counts once. */
    long total() {
        Map<Long, Long> counts = tasks.value().stream().collect(toMap(task -> task[0], task -> task[1], Math::max));
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
