package io.bytea.internal.file.columnar;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.function.UnaryOperator;

/** Converts a stored column to a declared one, a batch at a time. */
interface ColumnConversion {
    ColumnConversion NONE = (stored, count, errors) -> stored;

    /** Is called for each value that cannot be converted. */
    interface ErrorHandler {
        void add(int row, ByteaException error);
    }

    ColumnBuilder apply(ColumnBuilder stored, int count, ErrorHandler errors);

    /** Throws if a row's value is bad. */
    interface Check {
        void on(ColumnBuilder values, int row);
    }

    static ColumnConversion checking(Check check) {
        return (values, count, errors) -> {
            for (int row = 0; row < count; row++) {
                try {
                    check.on(values, row);
                } catch (ByteaException error) {
                    errors.add(row, error);
                }
            }
            return values;
        };
    }

    default ColumnConversion then(ColumnConversion next) {
        return (stored, count, errors) -> next.apply(apply(stored, count, errors), count, errors);
    }

    static ColumnConversion of(SqlType stored, Column column, Conversions conversions) {
        boolean decodes =
                column.type().isBinary() && (stored.isText() || (stored.is(Kind.BINARY) && column.format() != null));
        if (decodes) {
            return (texts, count, errors) -> decode((BytesBuilder) texts, column, count, errors);
        }
        UnaryOperator<Object> conversion = conversions.between(stored, column);
        return (values, count, errors) -> {
            ColumnBuilder converted = ColumnBuilder.of(column.type(), count);
            for (int row = 0; row < count; row++) {
                Object value = values.getBoxed(row);
                try {
                    converted.setBoxed(row, value == null ? null : conversion.apply(value));
                } catch (ByteaException error) {
                    errors.add(row, error);
                }
            }
            return converted;
        };
    }

    /** Reads the text where it lies in the file's page. */
    private static ColumnBuilder decode(BytesBuilder texts, Column column, int count, ErrorHandler errors) {
        BytesBuilder decoded = (BytesBuilder) ColumnBuilder.of(column.type(), count);
        for (int row = 0; row < count; row++) {
            try {
                if (texts.isNull(row)) {
                    decoded.setNull(row);
                } else {
                    decoded.set(row, Conversions.decode(column, texts.get(row)));
                }
            } catch (ByteaException error) {
                errors.add(row, error);
            }
        }
        return decoded;
    }
}
