package io.bytea.spark.internal.hooks;

import io.bytea.internal.hooks.PrivateFields;
import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.spark.internal.ScalaInterop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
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
public final class Origins {
    static final PrivateFields NODES = hook("Origin", "startIndex", "stopIndex");
    static final PrivateFields ERRORS = hook("SQLQueryContext", "originStartIndex", "originStopIndex");

    private final Translation translation;
    private final UnaryOperator<SourcePosition> places;
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    public Origins(Translation translation) {
        this.translation = translation;
        places = translation.originalPlaces();
    }

    private static PrivateFields hook(String owner, String start, String stop) {
        String[] fields = {"line", "startPosition", "sqlText", start, stop};
        String type = "org.apache.spark.sql.catalyst.trees." + owner;
        return new PrivateFields("error-positions", "pointing Spark's errors at the user's own text", type, fields);
    }

    public void restore(Object root) {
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
                move(NODES, origin, origin.sqlText(), "startIndex", "stopIndex");
            } else if (item instanceof SQLQueryContext context) {
                move(ERRORS, context, context.sqlText(), "originStartIndex", "originStopIndex");
            } else if (item instanceof scala.collection.Iterable<?> items) {
                pending.addAll(ScalaInterop.toJava(items));
            } else if (item instanceof Product product) {
                pending.addAll(ScalaInterop.fieldsOf(product));
            } else if (item instanceof Object[] array) {
                pending.addAll(Arrays.asList(array));
            }
        }
    }

    private void move(PrivateFields fields, Object origin, Option<String> text, String... indexes) {
        if (!fields.isPresent() || text.exists(sql -> !sql.equals(translation.sql()))) {
            return;
        }
        if (ScalaInterop.unwrap(fields.get(origin, "line")) instanceof Integer line
                && ScalaInterop.unwrap(fields.get(origin, "startPosition")) instanceof Integer column) {
            SourcePosition position = places.apply(new SourcePosition(line, column + 1));
            fields.set(origin, "line", Option.apply(position.line()));
            fields.set(origin, "startPosition", Option.apply(position.column() - 1));
        }
        int last = translation.original().length() - 1;
        for (String name : indexes) {
            if (ScalaInterop.unwrap(fields.get(origin, name)) instanceof Integer index) {
                fields.set(origin, name, Option.apply(Math.min(translation.originalIndex(index), last)));
            }
        }
        fields.set(origin, "sqlText", text.map(sql -> translation.original()));
    }
}
