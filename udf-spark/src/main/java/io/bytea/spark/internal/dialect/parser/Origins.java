package io.bytea.spark.internal.dialect.parser;

import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.spark.internal.ScalaInterop;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.apache.spark.sql.catalyst.trees.SQLQueryContext;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.Product;

/**
 * Points a freshly parsed tree back at the user's own text, so that Spark's errors quote that. Spark has no way to give
 * a node another origin short of building it anew, so the origins' fields are set in place.
 */
final class Origins {
    private final Translation translation;
    private final UnaryOperator<SourcePosition> places;
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Origins(Translation translation) {
        this.translation = translation;
        places = translation.originalPlaces();
    }

    void restore(Object root) {
        List<@Nullable Object> pending = new ArrayList<>(List.of(root));
        while (!pending.isEmpty()) {
            Object item = pending.remove(pending.size() - 1);
            if (item == null || !seen.add(item)) {
                continue;
            }
            if (item instanceof TreeNode<?> node) {
                pending.add(node.origin());
            }
            if (item instanceof Origin origin) {
                move(origin, origin.sqlText(), "startIndex", "stopIndex");
            } else if (item instanceof SQLQueryContext context) {
                move(context, context.sqlText(), "originStartIndex", "originStopIndex");
            } else if (item instanceof scala.collection.Iterable<?> items) {
                pending.addAll(ScalaInterop.toJava(items));
            } else if (item instanceof Product product) {
                IntStream.range(0, product.productArity())
                        .mapToObj(product::productElement)
                        .forEach(pending::add);
            } else if (item instanceof Object[] array) {
                pending.addAll(Arrays.asList(array));
            }
        }
    }

    private void move(Object origin, Option<String> text, String start, String stop) {
        if (text.isDefined() && !text.get().equals(translation.sql())) {
            return;
        }
        Integer line = get(origin, "line");
        Integer position = get(origin, "startPosition");
        if (line != null && position != null) {
            SourcePosition place = places.apply(new SourcePosition(line, position + 1));
            set(origin, "line", place.line());
            set(origin, "startPosition", place.column() - 1);
        }
        for (String name : List.of(start, stop)) {
            Integer index = get(origin, name);
            if (index != null) {
                set(
                        origin,
                        name,
                        Math.min(
                                translation.originalIndex(index),
                                translation.original().length() - 1));
            }
        }
        if (text.isDefined()) {
            set(origin, "sqlText", translation.original());
        }
    }

    private static @Nullable Integer get(Object origin, String name) {
        try {
            return field(origin, name).get(origin) instanceof Option<?> value && value.isDefined()
                    ? (Integer) value.get()
                    : null;
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(name, changed);
        }
    }

    private static void set(Object origin, String name, Object value) {
        try {
            field(origin, name).set(origin, Option.apply(value));
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(name, changed);
        }
    }

    private static Field field(Object origin, String name) throws NoSuchFieldException {
        Field field = origin.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
