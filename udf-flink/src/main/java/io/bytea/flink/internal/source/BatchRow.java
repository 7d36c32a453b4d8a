package io.bytea.flink.internal.source;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.MapData;
import org.apache.flink.table.data.RawValueData;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.types.RowKind;
import org.apache.flink.types.bitmap.Bitmap;
import org.apache.flink.types.variant.Variant;
import org.jspecify.annotations.Nullable;

/** One row of a batch, read in place. Flink's own columnar row cannot hold a nested row that is not its own. */
final class BatchRow implements RowData {
    private final List<LogicalType> types;
    private final ColumnBuilder[] columns;
    private final int row;
    private RowKind kind = RowKind.INSERT;

    BatchRow(List<LogicalType> types, ColumnBuilder[] columns, int row) {
        this.types = types;
        this.columns = columns;
        this.row = row;
    }

    @Override
    public int getArity() {
        return columns.length;
    }

    @Override
    public RowKind getRowKind() {
        return kind;
    }

    @Override
    public void setRowKind(RowKind other) {
        kind = other;
    }

    @Override
    public boolean isNullAt(int column) {
        return columns[column].isNull(row);
    }

    @Override
    public boolean getBoolean(int column) {
        return getLong(column) != 0;
    }

    @Override
    public byte getByte(int column) {
        return (byte) getLong(column);
    }

    @Override
    public short getShort(int column) {
        return (short) getLong(column);
    }

    @Override
    public int getInt(int column) {
        return columns[column].type().kind() == Kind.TIME
                ? (Integer) requireNonNull(converted(column))
                : Math.toIntExact(getLong(column));
    }

    @Override
    public long getLong(int column) {
        return ((LongBuilder) columns[column]).get(row);
    }

    @Override
    public float getFloat(int column) {
        return (float) getDouble(column);
    }

    @Override
    public double getDouble(int column) {
        return ((DoubleBuilder) columns[column]).get(row);
    }

    @Override
    public @Nullable DecimalData getDecimal(int column, int precision, int scale) {
        return columns[column] instanceof LongBuilder longs && !isNullAt(column)
                ? DecimalData.fromUnscaledLong(longs.get(row), precision, scale)
                : (DecimalData) converted(column);
    }

    @Override
    public @Nullable TimestampData getTimestamp(int column, int precision) {
        return isNullAt(column)
                ? null
                : FlinkColumns.timestamp(((TimestampBuilder) columns[column]).get(row), precision);
    }

    @Override
    public @Nullable StringData getString(int column) {
        if (isNullAt(column)) {
            return null;
        }
        Text text = ((BytesBuilder) columns[column]).get(row);
        return StringData.fromBytes(text.array(), text.from(), text.length());
    }

    @Override
    public byte @Nullable [] getBinary(int column) {
        return isNullAt(column) ? null : ((BytesBuilder) columns[column]).getArray(row);
    }

    @Override
    public @Nullable ArrayData getArray(int column) {
        return (ArrayData) converted(column);
    }

    @Override
    public @Nullable MapData getMap(int column) {
        return (MapData) converted(column);
    }

    @Override
    public @Nullable RowData getRow(int column, int fieldCount) {
        return (RowData) converted(column);
    }

    private @Nullable Object converted(int column) {
        return FlinkColumns.toFlink(types.get(column), columns[column].getBoxed(row));
    }

    @Override
    public <T> RawValueData<T> getRawValue(int column) {
        throw refusedAtPlanning();
    }

    @Override
    public Variant getVariant(int column) {
        throw refusedAtPlanning();
    }

    @Override
    public Bitmap getBitmap(int column) {
        throw refusedAtPlanning();
    }

    private static UnsupportedOperationException refusedAtPlanning() {
        return new UnsupportedOperationException("no reader fills a column of this type");
    }
}
