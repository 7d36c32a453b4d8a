package io.bytea.spark.internal.source;

import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.ByteFilter.Comparison;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualNullSafe;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.IsNotNull;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;
import scala.Product;

/** The bounds that Spark's filters put on binary columns, for the files that bytea's own readers read. */
final class PushedFilters {
    private PushedFilters() {}

    static List<ByteFilter> onBytes(List<Filter> filters) {
        return filters.stream().flatMap(filter -> onBytes(filter).stream()).toList();
    }

    /** Whether Spark's own reader could skip rows by a column for which bytea's has no filter. */
    static boolean testOtherColumns(List<Filter> filters, List<ByteFilter> onBytes) {
        return filters.stream()
                .filter(filter -> !(filter instanceof IsNotNull))
                .flatMap(filter -> Stream.of(filter.references()))
                .anyMatch(column -> onBytes.stream().map(ByteFilter::column).noneMatch(column::equals));
    }

    private static List<ByteFilter> onBytes(Filter filter) {
        if (filter instanceof And and) {
            return onBytes(List.of(and.left(), and.right()));
        } else if (filter instanceof Or or) {
            return ByteFilter.anyOf(List.of(onBytes(or.left()), onBytes(or.right())));
        } else if (filter instanceof In in) {
            return ByteFilter.comparing(in.attribute(), Comparison.EQUAL, Stream.of(in.values()));
        }
        Comparison comparison = filter instanceof EqualTo || filter instanceof EqualNullSafe
                ? Comparison.EQUAL
                : filter instanceof GreaterThan || filter instanceof GreaterThanOrEqual
                        ? Comparison.AT_LEAST
                        : filter instanceof LessThan || filter instanceof LessThanOrEqual ? Comparison.AT_MOST : null;
        // Each of these is a pair of a column's name and a value.
        return comparison != null && filter instanceof Product pair
                ? ByteFilter.comparing(
                        (String) pair.productElement(0), comparison, Stream.ofNullable(pair.productElement(1)))
                : List.of();
    }
}
