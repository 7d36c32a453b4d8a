package io.bytea.internal.file.plan;

import io.bytea.internal.function.Ordering;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a filter says of a binary column: that a row's value is in one of the ranges. The engine still applies the filter. */
public record ByteFilter(String column, List<ByteFilter.ByteRange> ranges) implements Serializable {
    /** Bounds on binary values, both inclusive; null for none. */
    @SuppressWarnings("ArrayRecordComponent")
    public record ByteRange(byte @Nullable [] lowest, byte @Nullable [] highest) implements Serializable {
        boolean excludes(byte[] min, byte[] max) {
            return (lowest != null && Ordering.compare(max, lowest) < 0)
                    || (highest != null && Ordering.compare(min, highest) > 0);
        }
    }

    /** A strict comparison counts as its inclusive form. */
    public enum Comparison {
        EQUAL,
        AT_LEAST,
        AT_MOST;

        ByteRange range(byte[] value) {
            return new ByteRange(this == AT_MOST ? null : value, this == AT_LEAST ? null : value);
        }

        /** For a column on the right. */
        public Comparison mirrored() {
            return this == AT_LEAST ? AT_MOST : this == AT_MOST ? AT_LEAST : this;
        }
    }

    public static ByteFilter between(String column, byte @Nullable [] lowest, byte @Nullable [] highest) {
        return new ByteFilter(column, List.of(new ByteRange(lowest, highest)));
    }

    /** Returns the filter for a column that is compared with any of the values; or none, unless they are bytes. */
    public static List<ByteFilter> comparing(String column, Comparison comparison, Stream<?> values) {
        List<?> given = values.filter(Objects::nonNull).toList();
        if (given.isEmpty() || !given.stream().allMatch(byte[].class::isInstance)) {
            return List.of();
        }
        return List.of(new ByteFilter(
                column,
                given.stream().map(value -> comparison.range((byte[]) value)).toList()));
    }

    /** Returns what holds if any of the alternatives does. Each is a list of filters that all hold. */
    public static List<ByteFilter> anyOf(List<List<ByteFilter>> alternatives) {
        return alternatives.stream()
                .limit(1)
                .flatMap(List::stream)
                .map(ByteFilter::column)
                .distinct()
                .filter(column -> alternatives.stream()
                        .allMatch(all -> on(column, all).findAny().isPresent()))
                .map(column -> new ByteFilter(
                        column,
                        alternatives.stream()
                                .flatMap(all -> on(column, all).reduce(ByteFilter::and).orElseThrow().ranges.stream())
                                .toList()))
                .toList();
    }

    private static Stream<ByteFilter> on(String column, List<ByteFilter> filters) {
        return filters.stream().filter(filter -> filter.column.equals(column));
    }

    /** Joins the two bounds of a range. Of anything else one filter is kept, which lets through no fewer rows. */
    private ByteFilter and(ByteFilter other) {
        if (ranges.size() != 1 || other.ranges.size() != 1) {
            return this;
        }
        ByteRange first = ranges.get(0);
        ByteRange second = other.ranges.get(0);
        return between(
                column,
                first.lowest() != null ? first.lowest() : second.lowest(),
                first.highest() != null ? first.highest() : second.highest());
    }

    public boolean excludes(byte[] min, byte[] max) {
        return ranges.stream().allMatch(range -> range.excludes(min, max));
    }
}
