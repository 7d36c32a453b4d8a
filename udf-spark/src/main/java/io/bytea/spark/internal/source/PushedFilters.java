package io.bytea.spark.internal.source;

import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.ByteRange;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;

/** The bounds that Spark's filters put on binary columns, for the files that our own readers read. */
final class PushedFilters {
    private PushedFilters() {}

    static List<ByteFilter> onBytes(List<Filter> filters) {
        return filters.stream().flatMap(filter -> onBytes(filter).stream()).toList();
    }

    private static List<ByteFilter> onBytes(Filter filter) {
        if (filter instanceof And and) {
            return onBytes(List.of(and.left(), and.right()));
        }
        if (filter instanceof Or or) {
            return ByteFilter.anyOf(List.of(onBytes(or.left()), onBytes(or.right())));
        }
        if (filter instanceof In in) {
            List<Object> values =
                    Stream.of(in.values()).filter(Objects::nonNull).toList();
            return values.isEmpty() || !values.stream().allMatch(byte[].class::isInstance)
                    ? List.of()
                    : List.of(new ByteFilter(
                            in.attribute(),
                            values.stream()
                                    .map(value -> new ByteRange((byte[]) value, (byte[]) value))
                                    .toList()));
        }
        boolean equal = filter instanceof EqualTo || filter instanceof EqualNullSafe;
        boolean lower = equal || filter instanceof GreaterThan || filter instanceof GreaterThanOrEqual;
        boolean upper = equal || filter instanceof LessThan || filter instanceof LessThanOrEqual;
        // Each of these is a pair of a column's name and a value.
        if ((lower || upper)
                && filter instanceof scala.Product pair
                && pair.productElement(1) instanceof byte[] value) {
            return List.of(
                    ByteFilter.between((String) pair.productElement(0), lower ? value : null, upper ? value : null));
        }
        return List.of();
    }
}
