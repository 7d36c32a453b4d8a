package io.bytea.flink.internal.message;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.internal.file.message.BadMessages;
import io.bytea.internal.file.message.Placeholder;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.file.plan.MessageOptions.Unchanged;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.GenericRowData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.types.RowKind;
import org.jspecify.annotations.Nullable;

/** Finds Debezium's {@link Placeholder} in the rows that the wrapped format has read, and applies the option {@code unchanged}. */
final class UnchangedValues {
    private final MessageOptions options;
    private final List<Field> fields;
    /** The columns whose type can have a large value. */
    private final int[] watched;

    UnchangedValues(MessageColumns columns) {
        options = columns.options();
        fields = FlinkTypes.of(columns.declared()).fields();
        boolean applies =
                options.format() == MessageOptions.Format.DEBEZIUM_JSON || options.unchanged() != Unchanged.KEEP;
        watched = IntStream.range(0, applies ? fields.size() : 0)
                .filter(i ->
                        isString(typeOf(i)) || typeOf(i).isArrayOf(element -> isString(element) || isNumber(element)))
                .toArray();
    }

    private static boolean isString(SqlType type) {
        return type.isBinary() || type.isText();
    }

    private static boolean isNumber(SqlType type) {
        return type.is(Kind.INT) || type.is(Kind.BIGINT);
    }

    private SqlType typeOf(int column) {
        return fields.get(column).type();
    }

    /** Changes the rows of one message in place. */
    void replace(List<RowData> rows) {
        for (int column : watched) {
            Object old = null;
            for (RowData read : rows) {
                GenericRowData row = (GenericRowData) read;
                Object value = row.getField(column);
                if (value != null && isPlaceholder(value, typeOf(column))) {
                    row.setField(column, old != null ? old : replacement(value, column));
                } else if (row.getRowKind() == RowKind.UPDATE_BEFORE) {
                    old = value;
                }
            }
        }
    }

    private static boolean isPlaceholder(Object value, SqlType type) {
        if (!(value instanceof ArrayData array)) {
            return Placeholder.isText(value.toString(), type);
        }
        SqlType element = type.part(0);
        return isNumber(element)
                ? Placeholder.isNumbers(
                        array.size(),
                        i -> array.isNullAt(i) ? 0 : element.is(Kind.INT) ? array.getInt(i) : array.getLong(i))
                : array.size() == 1 && !array.isNullAt(0) && isPlaceholder(array.getString(0), element);
    }

    private @Nullable Object replacement(Object placeholder, int column) {
        String name = fields.get(column).name();
        if (options.unchanged() == Unchanged.ERROR) {
            throw BadMessages.inColumn(name, Placeholder.error(options));
        }
        if (options.unchanged() == Unchanged.NULL) {
            return null;
        }
        if (!typeOf(column).holdsBinary()) {
            return placeholder;
        }
        // Debezium does not always spell it in the column's mode.
        StringData text = StringData.fromString(Placeholder.spelled(options.spellingOf(name)));
        return placeholder instanceof ArrayData ? new GenericArrayData(new StringData[] {text}) : text;
    }
}
