package io.bytea.spark.internal;

import io.bytea.internal.file.ByteRange;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;

/** The bounds that Spark's filters put on binary columns, for the files that our own readers read. */
final class PushedFilters {
    private PushedFilters() {}

    static List<ByteRange> ranges(List<Filter> filters) {
        List<ByteRange> ranges = new ArrayList<>();
        for (Filter filter : filters) {
            boolean lower =
                    filter instanceof EqualTo || filter instanceof GreaterThan || filter instanceof GreaterThanOrEqual;
            boolean upper =
                    filter instanceof EqualTo || filter instanceof LessThan || filter instanceof LessThanOrEqual;
            // Each of these is a pair of a column's name and a value.
            if ((lower || upper)
                    && filter instanceof scala.Product pair
                    && pair.productElement(1) instanceof byte[] value) {
                ranges.add(new ByteRange((String) pair.productElement(0), lower ? value : null, upper ? value : null));
            }
        }
        return ranges;
    }
}
