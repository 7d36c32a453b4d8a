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
        // Every row must be checked if bad ones are to be listed.
        List<ByteFilter> usable = options.rejects() == null ? ByteFilter.allOf(filters) : List.of();
        return new LoadPlan(options, Column.declare(declared, given, options), selected.clone(), usable, zone);
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** Returns the plan with the encoding of bytes that {@code written-by} means for this type. */
    public LoadPlan forType(FileType type) {
        WrittenBy writer = options.writtenBy();
        BytesFormat format = writer == null ? null : writer.bytesIn(type);
        List<Column> formatted =
                columns.stream().map(column -> column.withDefault(format)).toList();
        return new LoadPlan(options, formatted, selected, filters, zone);
    }
}
