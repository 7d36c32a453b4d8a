package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.ELEMENTS;

import io.bytea.internal.codec.SqlState;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's operations on arrays of one dimension. Elements are compared by content, and may be NULL. */
public final class ArrayOperations {
    /** The array is built in memory. */
    private static final int LONGEST_SERIES = 10_000_000;

    /** An operator that compares two values. */
    public enum Comparison {
        EQ,
        NE,
        LT,
        LE,
        GT,
        GE;

        boolean holds(int order) {
            return switch (this) {
                case EQ -> order == 0;
                case NE -> order != 0;
                case LT -> order < 0;
                case LE -> order <= 0;
                case GT -> order > 0;
                case GE -> order >= 0;
            };
        }
    }

    private ArrayOperations() {}

    @SqlFunction(
            signature = "bytea_series(first, last [, step = 1])",
            means = "The integers from first to last, up to 10,000,000 of them.",
            example = {"1", "5", "2"},
            gives = "[1, 3, 5]")
    public static long[] series(long first, long last, long step) {
        if (step == 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("step size cannot equal zero");
        }
        if (step > 0 ? first > last : first < last) {
            return new long[0];
        }
        long steps = Long.divideUnsigned(step > 0 ? last - first : first - last, step > 0 ? step : -step);
        if (steps < 0 || steps >= LONGEST_SERIES) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                    "a series may have at most " + LONGEST_SERIES + " values; join two shorter ones");
        }
        return LongStream.rangeClosed(0, steps)
                .map(index -> first + index * step)
                .toArray();
    }

    @SqlFunction(
            signature = "bytea_any(x, comparison, a)",
            means =
                    "`x = ANY(a)` and the like: true if it holds for an element, else NULL if it is unknown for one, else false.",
            example = {"2", "gt", "bytea_series(1, 3)"},
            gives = "true")
    public static @Nullable Boolean any(
            @Nullable Object value, Comparison comparison, @Accepts(ELEMENTS) @Nullable List<?> elements) {
        if (elements == null) {
            return null;
        }
        boolean isUnknown = false;
        for (Object element : elements) {
            if (value == null || element == null) {
                isUnknown = true;
            } else if (comparison.holds(Scalars.compare(value, element))) {
                return true;
            }
        }
        return isUnknown ? null : false;
    }

    @SqlFunction(
            signature = "bytea_array_contains(a, b)",
            means = "`a @> b`: whether each element of b is in a. A NULL is in no array.",
            example = {"bytea_series(1, 3)", "bytea_series(2, 3)"},
            gives = "true")
    public static @Nullable Boolean contains(
            @Accepts(ELEMENTS) @Nullable List<?> all, @Accepts(ELEMENTS) @Nullable List<?> some) {
        return all == null || some == null
                ? null
                : some.stream().allMatch(element -> element != null && position(all, element) != null);
    }

    @SqlFunction(
            signature = "bytea_array_overlaps(a, b)",
            means = "`a && b`: whether an element of b is in a.",
            example = {"bytea_series(1, 3)", "bytea_series(3, 4)"},
            gives = "true")
    public static @Nullable Boolean overlaps(
            @Accepts(ELEMENTS) @Nullable List<?> left, @Accepts(ELEMENTS) @Nullable List<?> right) {
        return left == null || right == null
                ? null
                : right.stream().anyMatch(element -> element != null && position(left, element) != null);
    }

    @SqlFunction(
            signature = "bytea_array_position(a, x)",
            means = "Where x first occurs, counted from 1, or NULL. It finds a NULL too.",
            example = {"bytea_series(1, 3)", "2"},
            gives = "2")
    public static @Nullable Integer position(@Accepts(ELEMENTS) @Nullable List<?> elements, @Nullable Object value) {
        for (int i = 0; elements != null && i < elements.size(); i++) {
            if (isSame(elements.get(i), value)) {
                return i + 1;
            }
        }
        return null;
    }

    @SqlFunction(
            signature = "bytea_array_remove(a, x)",
            means = "The array without the elements that are x, which may be NULL.",
            example = {"bytea_series(1, 3)", "2"},
            gives = "[1, 3]")
    public static @Nullable List<?> remove(@Accepts(ELEMENTS) @Nullable List<?> elements, @Nullable Object value) {
        return elements == null
                ? null
                : elements.stream().filter(element -> !isSame(element, value)).toList();
    }

    private static boolean isSame(@Nullable Object left, @Nullable Object right) {
        return left == null || right == null ? left == null && right == null : Scalars.compare(left, right) == 0;
    }

    @SqlFunction(
            signature = "bytea_array_cat(a, b)",
            means = "Two arrays of one type, joined. One that is NULL is left out.",
            example = {"bytea_series(1, 3)", "bytea_series(1, 1)"},
            gives = "[1, 2, 3, 1]")
    public static @Nullable List<?> cat(
            @Accepts(ELEMENTS) @Nullable List<?> left, @Accepts(ELEMENTS) @Nullable List<?> right) {
        if (left == null || right == null) {
            return left == null ? right : left;
        }
        return Stream.concat(left.stream(), right.stream()).toList();
    }

    @SqlFunction(
            signature = "bytea_array_length(a [, dimension])",
            means = "The number of elements. With a dimension it is NULL unless that is 1 and there are elements.",
            example = "bytea_series(1, 3)",
            gives = "3")
    public static @Nullable Integer length(@Accepts(ELEMENTS) @Nullable List<?> elements, @Nullable Integer dimension) {
        return elements == null || (dimension != null && (dimension != 1 || elements.isEmpty()))
                ? null
                : elements.size();
    }

    @SqlFunction(
            signature = "bytea_subscript(n)",
            means = "n, or NULL if it is less than 1, for which the engines have no NULL element.",
            example = "2",
            gives = "2")
    public static @Nullable Integer subscript(int index) {
        return index < 1 ? null : index;
    }
}
