package io.bytea.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a statement gives. Values are {@code byte[]}, numbers, booleans, {@code java.time} values, lists, maps (for
 * structs too), or anything else that prints as it should. Closing it stops the job.
 *
 * @param columns empty if the statement has no result
 * @param endless whether rows may be far apart, so that each is printed as it comes
 */
public record Result(List<Heading> columns, Iterator<List<@Nullable Object>> rows, boolean endless, Closeable job)
        implements Closeable {
    /** A column's name and type. */
    public record Heading(String name, String type) {}

    public static Result none() {
        return of(List.of(), Collections.emptyIterator());
    }

    /** For rows that have no job to stop. */
    public static Result of(List<Heading> columns, Iterator<List<@Nullable Object>> rows) {
        return new Result(columns, rows, false, () -> {});
    }

    public static <T> Iterator<List<@Nullable Object>> map(
            Iterator<T> rows, Function<T, List<@Nullable Object>> values) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public List<@Nullable Object> next() {
                return values.apply(rows.next());
            }
        };
    }

    /** Rows that have arrived already must not go on printing either. */
    Result untilCancelled(BooleanSupplier cancelled) {
        UnaryOperator<List<@Nullable Object>> check = row -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            return row;
        };
        return new Result(columns, map(rows, check), endless, job);
    }

    @Override
    public void close() throws IOException {
        job.close();
    }
}
