package io.bytea.spark.internal.tuning;

import static io.bytea.spark.internal.ScalaInterop.unchecked;

import io.bytea.internal.function.KeyPrefix;
import io.bytea.internal.function.Ordering;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BaseOrdering;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Descending$;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.execution.SortExec;
import org.apache.spark.sql.execution.UnsafeExternalRowSorter;
import org.apache.spark.sql.execution.UnsafeExternalRowSorter.PrefixComputer;
import org.apache.spark.sql.execution.metric.SQLMetric;
import org.apache.spark.util.collection.unsafe.sort.PrefixComparators;
import org.jspecify.annotations.Nullable;
import scala.collection.AbstractIterator;
import scala.collection.Iterator;

/**
 * Sorts one partition with Spark's own sorters, which spill. If the first key is binary, a radix sort orders the rows by
 * its {@link KeyPrefix}, and each run of ties is then sorted in the same way, with a prefix of its own.
 */
final class RowSorter {
    /** So few rows are sorted in a list. Of more, these are the sample. */
    private static final int FEW_ROWS = 4096;

    private static final int FEW_BYTES = 1 << 20;
    private static final int SAMPLED_KEYS = 15;
    /** Each level holds a sorter, so the last one compares whole keys. */
    private static final int RADIX_LEVELS = 2;

    private final SortExec plan;
    private final boolean startsWithBytes;
    private final Function<String, SQLMetric> metrics;
    private final BaseOrdering ordering;
    private final @Nullable UnsafeExternalRowSorter[] sorters = new UnsafeExternalRowSorter[RADIX_LEVELS + 1];

    /** Takes a plan whose binary keys are bound to their columns. */
    RowSorter(SortExec plan, boolean startsWithBytes, Function<String, SQLMetric> metrics) {
        this.plan = plan;
        this.startsWithBytes = startsWithBytes;
        this.metrics = metrics;
        ordering = RowOrdering.create(plan.sortOrder(), plan.output());
    }

    /** Reads nothing until it is asked for a row, since a join may never ask. */
    Iterator<InternalRow> sort(Iterator<InternalRow> rows) {
        return new AbstractIterator<>() {
            private @Nullable Iterator<InternalRow> sorted;

            private Iterator<InternalRow> sorted() {
                if (sorted == null) {
                    sorted = startsWithBytes ? sort(rows, 0) : drain(plan.createSorter(), 0, List.of(), rows);
                }
                return sorted;
            }

            @Override
            public boolean hasNext() {
                return sorted().hasNext();
            }

            @Override
            public InternalRow next() {
                return sorted().next();
            }
        };
    }

    private Iterator<InternalRow> sort(Iterator<InternalRow> rows, int level) {
        List<InternalRow> first = new ArrayList<>();
        for (long bytes = 0; first.size() < FEW_ROWS && bytes < FEW_BYTES && rows.hasNext(); ) {
            UnsafeRow row = ((UnsafeRow) rows.next()).copy();
            first.add(row);
            bytes += row.getSizeInBytes();
        }
        if (!rows.hasNext()) {
            first.sort(ordering);
            return new Listed(first.iterator());
        }
        ToLongFunction<InternalRow> prefix = prefixFor(first);
        // Spark's comparison sort takes one pass over rows that are in order, and a radix sort eight.
        boolean radix = level < RADIX_LEVELS
                && first.stream().mapToLong(prefix).distinct().limit(2).count() > 1
                && !isInOrder(first, 1)
                && !isInOrder(first, -1);
        Iterator<InternalRow> sorted = drain(newSorter(prefix, radix, level), level, first, rows);
        return radix ? new Ties(sorted, prefix, level + 1) : sorted;
    }

    private boolean isInOrder(List<InternalRow> rows, int direction) {
        return IntStream.range(1, rows.size())
                .allMatch(i -> direction * Integer.signum(ordering.compare(rows.get(i - 1), rows.get(i))) <= 0);
    }

    private ToLongFunction<InternalRow> prefixFor(List<InternalRow> sample) {
        SortOrder key = plan.sortOrder().head();
        int column = ((BoundReference) key.child()).ordinal();
        List<byte[]> keys = IntStream.range(0, SAMPLED_KEYS)
                .mapToObj(i -> sample.get(i * sample.size() / SAMPLED_KEYS).getBinary(column))
                .filter(Objects::nonNull)
                .sorted(Ordering::compare)
                .toList();
        KeyPrefix prefix = new KeyPrefix(
                keys.isEmpty() ? new byte[0] : keys.get(keys.size() / 2),
                key.direction().equals(Descending$.MODULE$));
        long ofNull = KeyPrefix.ofNull(key.nullOrdering().equals(NullsFirst$.MODULE$));
        return row -> row.isNullAt(column) ? ofNull : prefix.of(row.getBinary(column));
    }

    private UnsafeExternalRowSorter newSorter(ToLongFunction<InternalRow> prefix, boolean radix, int level) {
        PrefixComputer.Prefix result = new PrefixComputer.Prefix();
        PrefixComputer computer = new PrefixComputer() {
            @Override
            public Prefix computePrefix(InternalRow row) {
                result.value = prefix.applyAsLong(row);
                return result;
            }
        };
        // There may be thousands of runs of ties, and each takes at least a page.
        long pageSize = SparkEnv.get().memoryManager().pageSizeBytes();
        long size = level == 0 ? pageSize : Math.max(FEW_BYTES, pageSize / 8);
        return unchecked(() -> UnsafeExternalRowSorter.create(
                plan.schema(), ordering, PrefixComparators.BINARY, computer, size, radix));
    }

    private Iterator<InternalRow> drain(
            UnsafeExternalRowSorter sorter, int level, List<InternalRow> first, Iterator<InternalRow> rest) {
        sorters[level] = sorter;
        TaskMetrics task = TaskContext.get().taskMetrics();
        long spilledBefore = task.memoryBytesSpilled();
        Iterator<InternalRow> sorted = unchecked(() -> {
            for (InternalRow row : first) {
                sorter.insertRow((UnsafeRow) row);
            }
            while (rest.hasNext()) {
                sorter.insertRow((UnsafeRow) rest.next());
            }
            return sorter.sort();
        });
        metrics.apply("sortTime").add(TimeUnit.NANOSECONDS.toMillis(sorter.getSortTimeNanos()));
        metrics.apply("spillSize").add(task.memoryBytesSpilled() - spilledBefore);
        if (level == 0) {
            metrics.apply("peakMemory").add(sorter.getPeakMemoryUsage());
            task.incPeakExecutionMemory(sorter.getPeakMemoryUsage());
        }
        return sorted;
    }

    void free() {
        for (UnsafeExternalRowSorter sorter : sorters) {
            if (sorter != null) {
                sorter.cleanupResources();
            }
        }
    }

    private static final class Listed extends AbstractIterator<InternalRow> {
        private final java.util.Iterator<InternalRow> rows;

        Listed(java.util.Iterator<InternalRow> rows) {
            this.rows = rows;
        }

        @Override
        public boolean hasNext() {
            return rows.hasNext();
        }

        @Override
        public InternalRow next() {
            return rows.next();
        }
    }

    /** Takes rows in the order of their prefixes, and sorts each run that has the same one. */
    private final class Ties extends AbstractIterator<InternalRow> {
        private final Iterator<InternalRow> rows;
        private final ToLongFunction<InternalRow> prefix;
        private final int level;
        private @Nullable Iterator<InternalRow> run;
        private @Nullable InternalRow ahead;
        private long prefixAhead;

        Ties(Iterator<InternalRow> rows, ToLongFunction<InternalRow> prefix, int level) {
            this.rows = rows;
            this.prefix = prefix;
            this.level = level;
            advance();
        }

        /** The sorter uses its row again, and may free the page under it. */
        private @Nullable InternalRow advance() {
            InternalRow passed = ahead;
            ahead = rows.hasNext() ? rows.next().copy() : null;
            prefixAhead = ahead == null ? 0 : prefix.applyAsLong(ahead);
            return passed;
        }

        private boolean hasAhead(long tie) {
            return ahead != null && prefixAhead == tie;
        }

        @Override
        public boolean hasNext() {
            return ahead != null || (run != null && run.hasNext());
        }

        @Override
        public InternalRow next() {
            if (run != null && run.hasNext()) {
                return run.next();
            }
            long tie = prefixAhead;
            InternalRow first = Objects.requireNonNull(advance());
            run = hasAhead(tie) ? sort(runFrom(first, tie), level) : null;
            return run == null ? first : run.next();
        }

        private Iterator<InternalRow> runFrom(InternalRow first, long tie) {
            return new AbstractIterator<>() {
                private boolean started;

                @Override
                public boolean hasNext() {
                    return !started || hasAhead(tie);
                }

                @Override
                public InternalRow next() {
                    InternalRow row = started ? advance() : first;
                    started = true;
                    return Objects.requireNonNull(row);
                }
            };
        }
    }
}
