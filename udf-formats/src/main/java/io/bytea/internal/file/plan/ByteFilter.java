package io.bytea.internal.file.plan;

import static java.util.stream.Collectors.groupingBy;

import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Ordering;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a filter says of a binary column: that a row's value is in one of the ranges. A key is a range of one value, and a prefix is one too. The
 * engine still applies the filter, so this may let through more rows.
 *
 * @param ranges are kept in order, and apart
 */
public record ByteFilter(String column, List<ByteFilter.ByteRange> ranges) implements Serializable {
    /** Bounds on binary values, both inclusive. The lowest is empty, and the highest null, for none. */
    @SuppressWarnings("ArrayRecordComponent")
    public record ByteRange(byte[] lowest, byte @Nullable [] highest) implements Serializable {
        private boolean startsAfter(Text value) {
            return compare(lowest, value) > 0;
        }

        private boolean endsBefore(Text value) {
            return highest != null && compare(highest, value) < 0;
        }

        private static int compare(byte[] bound, Text value) {
            return Arrays.compareUnsigned(bound, 0, bound.length, value.array(), value.from(), value.to());
        }

        private boolean endsSooner(ByteRange other) {
            return other.highest == null ? highest != null : endsBefore(Text.of(other.highest));
        }
    }

    public ByteFilter {
        List<ByteRange> apart = new ArrayList<>();
        for (ByteRange range : ranges.stream()
                .filter(range -> !range.endsBefore(Text.of(range.lowest)))
                .sorted(Comparator.comparing(ByteRange::lowest, Ordering::compare))
                .toList()) {
            ByteRange last = apart.isEmpty() ? null : apart.get(apart.size() - 1);
            if (last == null || last.endsBefore(Text.of(range.lowest))) {
                apart.add(range);
            } else if (last.endsSooner(range)) {
                apart.set(apart.size() - 1, new ByteRange(last.lowest, range.highest));
            }
        }
        ranges = List.copyOf(apart);
    }

    /** A strict comparison counts as its inclusive form. */
    public enum Comparison {
        EQUAL,
        AT_LEAST,
        AT_MOST;

        ByteRange range(byte[] value) {
            return switch (this) {
                case EQUAL -> new ByteRange(value, value);
                case AT_LEAST -> new ByteRange(value, null);
                case AT_MOST -> new ByteRange(new byte[0], value);
            };
        }

        /** For a column on the right. */
        public Comparison mirrored() {
            return this == AT_LEAST ? AT_MOST : this == AT_MOST ? AT_LEAST : this;
        }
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

    /** Returns one filter for each column, which holds where all of that column's do. */
    public static List<ByteFilter> allOf(List<ByteFilter> filters) {
        Map<String, ByteFilter> byColumn = new LinkedHashMap<>();
        filters.forEach(filter -> byColumn.merge(filter.column, filter, ByteFilter::and));
        return List.copyOf(byColumn.values());
    }

    /** Returns what holds if any of the alternatives does. Each is a list of filters that all hold. */
    public static List<ByteFilter> anyOf(List<List<ByteFilter>> alternatives) {
        return alternatives.stream()
                .flatMap(filters -> allOf(filters).stream())
                .collect(groupingBy(ByteFilter::column))
                .values()
                .stream()
                .filter(same -> same.size() == alternatives.size())
                .map(same -> new ByteFilter(
                        same.get(0).column,
                        same.stream().flatMap(filter -> filter.ranges.stream()).toList()))
                .toList();
    }

    private ByteFilter and(ByteFilter other) {
        List<ByteRange> common = new ArrayList<>();
        for (int i = 0, j = 0; i < ranges.size() && j < other.ranges.size(); ) {
            ByteRange ours = ranges.get(i);
            ByteRange theirs = other.ranges.get(j);
            byte[] lowest = ours.startsAfter(Text.of(theirs.lowest)) ? ours.lowest : theirs.lowest;
            ByteRange sooner = ours.endsSooner(theirs) ? ranges.get(i++) : other.ranges.get(j++);
            common.add(new ByteRange(lowest, sooner.highest));
        }
        return new ByteFilter(column, common);
    }

    /** Whether only the {@link #keys} pass. */
    public boolean isLookUp() {
        return ranges.stream().allMatch(range -> Arrays.equals(range.lowest, range.highest));
    }

    public Stream<byte[]> keys() {
        return ranges.stream().map(ByteRange::lowest);
    }

    public boolean passes(Text value) {
        return overlaps(value, value);
    }

    public boolean excludes(byte[] min, byte[] max) {
        return !overlaps(Text.of(min), Text.of(max));
    }

    private boolean overlaps(Text min, Text max) {
        int low = 0;
        for (int high = ranges.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (ranges.get(middle).endsBefore(min)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < ranges.size() && !ranges.get(low).startsAfter(max);
    }
}
