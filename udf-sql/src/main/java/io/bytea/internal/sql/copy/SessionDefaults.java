package io.bytea.internal.sql.copy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Gives a session other defaults while a statement runs. Spark takes some settings from the session alone. */
public final class SessionDefaults {
    /** How many running statements of each session need each setting. */
    private static final Map<Object, Map<String, Integer>> USERS = new WeakHashMap<>();

    private SessionDefaults() {}

    /** What the user has set stays. */
    public static <T> T during(
            Object session,
            Predicate<String> isSet,
            BiConsumer<String, String> set,
            Consumer<String> unset,
            Map<String, String> defaults,
            Supplier<T> job) {
        List<String> taken = new ArrayList<>();
        Map<String, Integer> users;
        synchronized (USERS) {
            users = USERS.computeIfAbsent(session, key -> new HashMap<>());
            defaults.forEach((key, value) -> {
                if (users.containsKey(key) || !isSet.test(key)) {
                    users.merge(key, 1, Integer::sum);
                    set.accept(key, value);
                    taken.add(key);
                }
            });
        }
        try {
            return job.get();
        } finally {
            synchronized (USERS) {
                for (String key : taken) {
                    if (users.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1) == null) {
                        unset.accept(key);
                    }
                }
            }
        }
    }
}
