package io.bytea.internal.file.plan;

import io.bytea.internal.type.SqlType.Field;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/**
 * The input of a reader: the checked options, the declared columns, and what a query wants of them.
 *
 * @param selected the indexes of the columns that the query reads
 * @param zone the session's, for timestamps that are written without one
 */
@SuppressWarnings("ArrayRecordComponent")
public record LoadPlan(LoadOptions options, List<Column> columns, int[] selected, List<ByteFilter> filters, ZoneId zone)
        implements Serializable {
    public static LoadPlan of(
            Map<String, String> given, List<Field> declared, int[] selected, List<ByteFilter> filters, ZoneId zone) {
        LoadOptions options = LoadOptions.of(given);
        return new LoadPlan(
                options,
                Column.declare(declared, given, options),
                selected.clone(),
                // Every row must be judged if bad ones are to be listed.
                options.rejects() == null ? List.copyOf(filters) : List.of(),
                zone);
    }

    /** With the spelling of bytes that {@code written-by} means for this type. */
    public LoadPlan forType(FileType type) {
        WrittenBy writer = options.writtenBy();
        return writer == null
                ? this
                : new LoadPlan(
                        options,
                        columns.stream()
                                .map(column -> column.withDefault(writer.bytesIn(type)))
                                .toList(),
                        selected,
                        filters,
                        zone);
    }
}
