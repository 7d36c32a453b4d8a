package io.bytea.spark.internal.statement;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.apache.spark.sql.internal.SQLConf;

/** Gives a session other defaults while a statement runs. Spark takes these from the session alone. */
final class SessionDefaults {
    /** How many running statements of each session need each setting. */
    private static final Map<SQLConf, Map<String, Integer>> USERS = new WeakHashMap<>();

    private SessionDefaults() {}

    /** What the user has set stays. */
    static <T> T during(SQLConf session, Map<String, String> defaults, Supplier<T> job) {
        List<String> taken = new ArrayList<>();
        synchronized (USERS) {
            Map<String, Integer> users = USERS.computeIfAbsent(session, key -> new HashMap<>());
            defaults.forEach((key, value) -> {
                if (users.containsKey(key) || !session.contains(key)) {
                    users.merge(key, 1, Integer::sum);
                    session.setConfString(key, value);
                    taken.add(key);
                }
            });
        }
        try {
            return job.get();
        } finally {
            synchronized (USERS) {
                for (String key : taken) {
                    if (requireNonNull(USERS.get(session))
                                    .computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1)
                            == null) {
                        session.unsetConf(key);
                    }
                }
            }
        }
    }
}
