package io.bytea.internal.function;

import java.util.Map;

/** Counts of keys in an engine's state. A retraction that comes before its row makes a count negative. */
public interface Multiset {
    long get(String key) throws Exception;

    /** A count of zero removes the key. */
    void set(String key, long count) throws Exception;

    Iterable<Map.Entry<String, Long>> entries() throws Exception;

    /** Returns the new count. */
    default long add(String key, long change) throws Exception {
        long count = get(key) + change;
        set(key, count);
        return count;
    }

    default void addAll(Multiset other) throws Exception {
        for (Map.Entry<String, Long> entry : other.entries()) {
            add(entry.getKey(), entry.getValue());
        }
    }
}
