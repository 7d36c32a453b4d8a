package io.bytea.flink.internal.aggregate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.table.api.dataview.MapView;

/** A multiset in Flink's state. A retraction that comes before its row makes a count negative. */
record Counts(MapView<String, Long> view) {
    /** Returns the new count. */
    long add(String key, long change) throws Exception {
        long count = Objects.requireNonNullElse(view.get(key), 0L) + change;
        if (count == 0) {
            view.remove(key);
        } else {
            view.put(key, count);
        }
        return count;
    }

    void addAll(Counts other) throws Exception {
        for (Map.Entry<String, Long> entry : other.entries()) {
            add(entry.getKey(), entry.getValue());
        }
    }

    Iterable<Map.Entry<String, Long>> entries() throws Exception {
        return Objects.requireNonNullElse(view.entries(), List.of());
    }
}
