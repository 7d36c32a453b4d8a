package io.bytea.flink.internal.aggregate;

import io.bytea.internal.function.Multiset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.table.api.dataview.MapView;

/** A multiset in Flink's state. */
record Counts(MapView<String, Long> view) implements Multiset {
    @Override
    public long get(String key) throws Exception {
        return Objects.requireNonNullElse(view.get(key), 0L);
    }

    @Override
    public void set(String key, long count) throws Exception {
        if (count == 0) {
            view.remove(key);
        } else {
            view.put(key, count);
        }
    }

    @Override
    public Iterable<Map.Entry<String, Long>> entries() throws Exception {
        return Objects.requireNonNullElse(view.entries(), List.of());
    }
}
