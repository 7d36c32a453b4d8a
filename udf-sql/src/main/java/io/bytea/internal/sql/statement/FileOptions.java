package io.bytea.internal.sql.statement;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The options for bytea's source or sink.
 *
 * @param byPosition whether the columns of a Parquet or ORC file go by position where their names do not match
 */
public record FileOptions(
        Map<String, String> general, Columns forceNull, Columns forceNotNull, Columns forceQuote, boolean byPosition) {
    /** Some columns, or all. */
    public record Columns(boolean all, List<String> names) {
        static final Columns NONE = new Columns(false, List.of());

        List<String> among(List<String> copied, String clause) {
            return all
                    ? copied
                    : names.stream()
                            .map(name -> {
                                int index = Names.indexOf(copied, name);
                                if (index < 0) {
                                    throw SqlState.UNDEFINED_COLUMN.error(clause + " column " + Excerpt.of(name)
                                            + " is not among those of the COPY: " + Names.list(copied));
                                }
                                return copied.get(index);
                            })
                            .toList();
        }
    }

    static FileOptions of(Map<String, String> general, boolean byPosition) {
        return new FileOptions(general, Columns.NONE, Columns.NONE, Columns.NONE, byPosition);
    }

    /** Returns all the options, once the columns are known. */
    public Map<String, String> forColumns(List<String> columns) {
        Map<String, String> options = new HashMap<>(general);
        List<String> evenQuoted = forceNull.among(columns, "FORCE_NULL");
        evenQuoted.forEach(name -> options.put(key(name, "null-if"), "always"));
        forceNotNull
                .among(columns, "FORCE_NOT_NULL")
                .forEach(name -> options.put(key(name, "null-if"), evenQuoted.contains(name) ? "quoted" : "never"));
        forceQuote.among(columns, "FORCE_QUOTE").forEach(name -> options.put(key(name, "force-quote"), "true"));
        return options;
    }

    public static String key(String column, String option) {
        return "column." + column + "." + option;
    }
}
