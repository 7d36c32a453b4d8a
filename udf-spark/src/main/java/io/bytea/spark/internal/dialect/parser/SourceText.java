package io.bytea.spark.internal.dialect.parser;

import java.lang.reflect.Method;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Cuts the text of a freshly parsed expression out of the statement that Spark was given. */
final class SourceText {
    /** From Spark 4.1, parameters are pasted into the text, and this leads back from places in the result. */
    private static final @Nullable Method POSITION_MAPPER = Stream.of(Origin.class.getMethods())
            .filter(method -> method.getName().equals("positionMapper"))
            .findAny()
            .orElse(null);

    private final String sql;
    /** Where each code point starts, and the text ends. Spark counts in those. */
    private final int[] starts;

    SourceText(String sql) {
        this.sql = sql;
        starts = IntStream.rangeClosed(0, sql.length())
                .filter(i ->
                        i == 0 || i == sql.length() || !Character.isSurrogatePair(sql.charAt(i - 1), sql.charAt(i)))
                .toArray();
    }

    /** Returns an empty string if the expression has no place. */
    String of(Expression expression) {
        Origin origin = expression.origin();
        if (origin.startIndex().isEmpty() || origin.stopIndex().isEmpty()) {
            return "";
        }
        int first = beforeParameters(origin, (Integer) origin.startIndex().get());
        int last = beforeParameters(origin, (Integer) origin.stopIndex().get());
        return first >= 0 && first <= last && last + 1 < starts.length
                ? sql.substring(starts[first], starts[last + 1])
                : "";
    }

    private static int beforeParameters(Origin origin, int index) {
        try {
            if (POSITION_MAPPER != null
                    && POSITION_MAPPER.invoke(origin) instanceof Option<?> found
                    && found.isDefined()) {
                Object mapper = found.get();
                return (Integer)
                        mapper.getClass().getMethod("mapToOriginal", int.class).invoke(mapper, index);
            }
            return index;
        } catch (ReflectiveOperationException changed) {
            throw new IllegalStateException("this release of Spark does not say where a parameter was", changed);
        }
    }
}
