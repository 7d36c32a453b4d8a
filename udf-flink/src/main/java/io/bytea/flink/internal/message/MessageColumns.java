package io.bytea.flink.internal.message;

import io.bytea.ByteaException;
import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.ValueMapper;
import io.bytea.flink.internal.ValueMapper.Converter;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.json.DebeziumSchema;
import io.bytea.internal.file.message.BadMessages;
import io.bytea.internal.file.message.CsvNulls;
import io.bytea.internal.file.message.CsvParts;
import io.bytea.internal.file.message.MessageBytes;
import io.bytea.internal.file.message.MessageDecimals;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.file.plan.MessageOptions.DecimalMode;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.GenericArrayData;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.data.binary.BinaryStringData;
import org.apache.flink.table.types.logical.RowType;
import org.jspecify.annotations.Nullable;

/** The columns of a message: their types as the wrapped format is shown them, and the conversions to and from those. */
record MessageColumns(RowType declared, MessageOptions options) implements Serializable {
    MessageColumns {
        options.checkColumns(FlinkTypes.of(declared).fields());
    }

    /** Decimals are text too, since Flink makes NULL of one that is too large. */
    RowType read() {
        return (RowType) ValueMapper.withText(declared, type -> type.isBinary() || type.is(Kind.DECIMAL));
    }

    RowType written() {
        return (RowType) ValueMapper.withText(
                declared,
                type -> type.isBinary() || (type.is(Kind.DECIMAL) && options.decimals() != DecimalMode.DOUBLE));
    }

    @Nullable
    CsvNulls csvNulls() {
        return CsvNulls.applyTo(options)
                ? new CsvNulls(options.wrapped(), FlinkTypes.of(declared).fields())
                : null;
    }

    List<Converter> readers(DebeziumSchema schema) {
        return converters(read(), declared, column -> (from, to) -> {
            SqlType type = FlinkTypes.of(to);
            if (type.is(Kind.DECIMAL)) {
                MessageDecimals decimals = new MessageDecimals(column.getName(), type, options, schema);
                return text -> DecimalData.fromBigDecimal(decimals.read(text.toString()), type.size(), type.scale());
            }
            if (isCsvPart(column, type)) {
                CsvParts parts = csvParts(column, type);
                return type.isBinary()
                        ? text -> parts.read(textOf(text))
                        : array -> readArray((ArrayData) array, parts);
            }
            return type.isBinary() ? reader(new MessageBytes(column.getName(), type, options)) : null;
        });
    }

    private static Converter reader(MessageBytes bytes) {
        return text -> bytes.read(textOf(text));
    }

    /** A string that a parser made is quickest to encode by the JDK. One that came as bytes must keep them, valid or not. */
    private static Text textOf(Object value) {
        BinaryStringData text = (BinaryStringData) value;
        return text.getJavaObject() != null ? Text.of(text.getJavaObject()) : Text.of(text.toBytes());
    }

    private static ArrayData readArray(ArrayData texts, CsvParts parts) {
        List<byte @Nullable []> printed =
                texts.size() == 1 && !texts.isNullAt(0) ? parts.elementsOf(textOf(texts.getString(0))) : null;
        byte[] @Nullable [] values = new byte[printed == null ? texts.size() : printed.size()][];
        for (int i = 0; i < values.length; i++) {
            if (printed == null) {
                values[i] = texts.isNullAt(i) ? null : parts.read(textOf(texts.getString(i)));
            } else {
                byte[] element = printed.get(i);
                values[i] = element == null ? null : parts.bytes().read(Text.of(element));
            }
        }
        return new GenericArrayData(values);
    }

    Converter writer() {
        return ValueMapper.row(declared.getChildren(), converters(declared, written(), column -> (from, to) -> {
            SqlType type = FlinkTypes.of(from);
            if (type.is(Kind.DECIMAL) && !from.equals(to)) {
                MessageDecimals decimals = new MessageDecimals(column.getName(), type, options, new DebeziumSchema());
                return value -> StringData.fromBytes(decimals.write(((DecimalData) value).toBigDecimal()));
            }
            if (isCsvPart(column, type)) {
                CsvParts parts = csvParts(column, type);
                return type.isBinary()
                        ? value -> StringData.fromBytes(parts.write((byte[]) value))
                        : array -> writeArray((ArrayData) array, parts);
            }
            return type.isBinary() ? writer(new MessageBytes(column.getName(), type, options)) : null;
        }));
    }

    private static Converter writer(MessageBytes bytes) {
        return value -> StringData.fromBytes(bytes.write((byte[]) value));
    }

    private ArrayData writeArray(ArrayData values, CsvParts parts) {
        if (values.size() == 1 && values.isNullAt(0) && CsvNulls.applyTo(options)) {
            return new GenericArrayData(new StringData[] {StringData.fromString(parts.loneNull())});
        }
        @Nullable StringData[] texts = new StringData[values.size()];
        Arrays.setAll(texts, i -> values.isNullAt(i) ? null : StringData.fromBytes(parts.write(values.getBinary(i))));
        return new GenericArrayData(texts);
    }

    private boolean isCsvPart(RowType.RowField column, SqlType part) {
        return options.format() == MessageOptions.Format.CSV
                && !column.getType().getChildren().isEmpty()
                && (part.isBinary() || part.isArrayOf(SqlType::isBinary));
    }

    private CsvParts csvParts(RowType.RowField column, SqlType part) {
        return new CsvParts(
                new MessageBytes(column.getName(), part.isBinary() ? part : part.part(0), options), options);
    }

    private List<Converter> converters(RowType from, RowType to, Function<RowType.RowField, ValueMapper.Parts> parts) {
        return IntStream.range(0, declared.getFieldCount())
                .<Converter>mapToObj(i -> {
                    RowType.RowField column = declared.getFields().get(i);
                    Converter converter = ValueMapper.of(from.getTypeAt(i), to.getTypeAt(i), parts.apply(column));
                    return value -> {
                        try {
                            return converter.convert(value);
                        } catch (ByteaException bad) {
                            throw BadMessages.inColumn(column.getName(), bad);
                        }
                    };
                })
                .toList();
    }
}
