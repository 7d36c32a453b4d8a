package io.bytea.internal.file.plan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options that concern a dump.
 *
 * @param target the table that a {@code COPY} fills, which chooses one if no option does
 * @param types by {@code schema.table.column} in lower case
 */
public record DumpOptions(
        @Nullable String table,
        @Nullable String target,
        @Nullable String database,
        @Nullable String schemaFile,
        WideNumerics wideNumerics,
        Map<String, String> types)
        implements Serializable {
    /** Set by a {@code COPY}: the schema that it names, which may be empty, a dot, and its table. */
    public static final String TARGET = "statement.target";

    public static final String TYPE_PREFIX = "type.";

    /** What a numeric without a precision, or with more than 38 digits, is read as. */
    public enum WideNumerics {
        DECIMAL,
        STRING,
        UINT256
    }

    /** Takes keys in lower case. */
    static DumpOptions parse(Map<String, String> given) {
        Map<String, String> types = new HashMap<>();
        given.forEach((key, value) -> {
            if (key.startsWith(TYPE_PREFIX)) {
                types.put(key.substring(TYPE_PREFIX.length()).replace("\"", ""), value);
            }
        });
        return new DumpOptions(
                given.get("table"),
                given.get(TARGET),
                given.get("database"),
                given.get("schema-file"),
                OptionValues.choice(given, "wide-numerics", WideNumerics.STRING),
                types);
    }
}
