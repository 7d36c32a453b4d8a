package io.bytea.internal.file.message;

import io.bytea.internal.file.plan.Names;
import io.bytea.internal.type.SqlType.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Warns, once for each table and format, that Flink's own text formats take every binary column for base64. */
public final class Base64Warning {
    private static final Set<String> FORMATS = Set.of("json", "csv", "debezium-json");

    private final Set<String> given = ConcurrentHashMap.newKeySet();

    public void check(String table, Map<String, String> options, List<Field> columns) {
        for (String option : List.of("format", "key.format", "value.format")) {
            String format = options.getOrDefault(option, "");
            List<String> binary = columns.stream()
                    .filter(column -> column.type().holdsBinary())
                    .map(Field::name)
                    .filter(column -> isIn(option, column, options))
                    .toList();
            if (FORMATS.contains(format) && !binary.isEmpty() && given.add(table + " " + option)) {
                LoggerFactory.getLogger(Base64Warning.class)
                        .warn(
                                "table {}: Flink's format {} takes the bytes of {} for base64, and misreads hex without an error. To choose their spelling, set '{}' = 'bytea-{}'",
                                table,
                                format,
                                Names.list(binary),
                                option,
                                format);
            }
        }
    }

    /** These are the options of Kafka's connector. Without them any column may be in the key. */
    private static boolean isIn(String option, String column, Map<String, String> options) {
        boolean isKey = List.of(options.getOrDefault("key.fields", column).split(" *; *", -1))
                .contains(column);
        return option.equals("key.format")
                ? isKey
                : !(isKey
                        && options.containsKey("key.fields")
                        && "EXCEPT_KEY".equalsIgnoreCase(options.get("value.fields-include")));
    }
}
