package io.bytea.internal.file.parquet;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.batch.BytesBuilder;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.DoubleBuilder;
import io.bytea.internal.file.batch.LongBuilder;
import io.bytea.internal.file.batch.TimestampBuilder;
import io.bytea.internal.type.SqlType.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Set;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** The values of one page of a field that is neither nested nor repeated. */
final class FlatValues {
    private static final Set<Kind> STORED_AS_THEY_ARE =
            EnumSet.of(Kind.BOOLEAN, Kind.TINYINT, Kind.SMALLINT, Kind.INT, Kind.BIGINT, Kind.DATE, Kind.DECIMAL);

    private final PrimitiveType field;
    private final ParquetTypes meaning;
    private final ByteBuffer page;
    private final @Nullable ValuesReader library;

    /** Takes a buffer on the heap, which the values may go on pointing into. */
    FlatValues(ColumnDescriptor column, Encoding encoding, ByteBuffer page, int count) throws IOException {
        field = column.getPrimitiveType();
        meaning = ParquetTypes.of(field);
        this.page = page.slice().order(ByteOrder.LITTLE_ENDIAN);
        // The library makes three objects for each plain value of bytes.
        library =
                encoding == Encoding.PLAIN && holdsBytes() ? null : encoding.getValuesReader(column, ValuesType.VALUES);
        if (library != null) {
            library.initFromPage(count, ByteBufferInputStream.wrap(this.page));
        }
    }

    private boolean holdsBytes() {
        return switch (field.getPrimitiveTypeName()) {
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> true;
            default -> false;
        };
    }

    /** Fills the rows that are not NULL. */
    void read(ColumnBuilder column, int count) {
        if (holdsBytes()) {
            readBytes(column, count);
            return;
        }
        ValuesReader values = requireNonNull(library);
        PrimitiveTypeName stored = field.getPrimitiveTypeName();
        if (column instanceof LongBuilder longs
                && STORED_AS_THEY_ARE.contains(column.type().kind())) {
            readLongs(values, longs, count);
        } else if (column instanceof DoubleBuilder doubles) {
            for (int row = 0; row < count; row++) {
                if (!column.isNull(row)) {
                    doubles.set(row, stored == PrimitiveTypeName.FLOAT ? values.readFloat() : values.readDouble());
                }
            }
        } else if (column instanceof TimestampBuilder times) {
            readTimestamps(values, times, count);
        } else {
            for (int row = 0; row < count; row++) {
                if (!column.isNull(row)) {
                    Object raw = stored == PrimitiveTypeName.INT32
                            ? (Object) values.readInteger()
                            : (Object) values.readLong();
                    column.setBoxed(row, meaning.value().apply(raw));
                }
            }
        }
    }

    private void readLongs(ValuesReader values, LongBuilder column, int count) {
        PrimitiveTypeName stored = field.getPrimitiveTypeName();
        for (int row = 0; row < count; row++) {
            if (column.isNull(row)) {
                continue;
            }
            if (stored == PrimitiveTypeName.BOOLEAN) {
                column.set(row, values.readBoolean() ? 1 : 0);
            } else {
                column.set(row, stored == PrimitiveTypeName.INT32 ? values.readInteger() : values.readLong());
            }
        }
    }

    private void readTimestamps(ValuesReader values, TimestampBuilder column, int count) {
        int perSecond = switch (((TimestampLogicalTypeAnnotation) field.getLogicalTypeAnnotation()).getUnit()) {
            case MILLIS -> 1000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
        };
        int nanosEach = 1_000_000_000 / perSecond;
        for (int row = 0; row < count; row++) {
            if (!column.isNull(row)) {
                long value = values.readLong();
                long second = Math.floorDiv(value, perSecond);
                column.set(row, second, (int) (value - second * perSecond) * nanosEach);
            }
        }
    }

    private void readBytes(ColumnBuilder column, int count) {
        int width = switch (field.getPrimitiveTypeName()) {
            case INT96 -> 12;
            case FIXED_LEN_BYTE_ARRAY -> field.getTypeLength();
            default -> -1;
        };
        for (int row = 0; row < count; row++) {
            if (column.isNull(row)) {
                continue;
            }
            Text value = library == null
                    ? nextPlain(width)
                    : Text.of(library.readBytes().getBytes());
            if (column instanceof BytesBuilder bytes) {
                bytes.set(row, value.array(), value.from(), value.to());
            } else if (column instanceof TimestampBuilder times) {
                times.set(row, ParquetTypes.julianInstant(value));
            } else if (column instanceof LongBuilder decimals && value.length() > 0 && value.length() <= Long.BYTES) {
                decimals.set(row, Words.bigEndian(value));
            } else {
                column.setBoxed(row, meaning.value().apply(value.copy()));
            }
        }
    }

    private Text nextPlain(int width) {
        int length = width < 0 ? page.getInt() : width;
        if (length < 0 || length > page.remaining()) {
            throw new ParquetDecodingException("a value is longer than its page");
        }
        int from = page.arrayOffset() + page.position();
        page.position(page.position() + length);
        return new Text(page.array(), from, from + length);
    }
}
