package io.bytea.flink.internal.function;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.runtime.typeutils.InternalSerializers;
import org.apache.flink.table.runtime.typeutils.RowDataSerializer;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.table.types.logical.utils.LogicalTypeParser;

/**
 * Gives rows that come packed in one literal, after their type: Flink takes minutes to compile a long {@code VALUES}.
 * Only bytea's planner hooks call it. Compiled plans hold its name and the packing, which is that of Flink's state.
 */
public final class PackedRows extends TableFunction<RowData> {
    public static final String NAME = "$bytea_rows$1";
    private static final long serialVersionUID = 1L;

    public static byte[] pack(RowType type, List<RowData> rows) {
        DataOutputSerializer packed = new DataOutputSerializer(rows.size());
        RowDataSerializer serializer = InternalSerializers.create(type);
        try {
            for (RowData row : rows) {
                serializer.serialize(row, packed);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return packed.getCopyOfBuffer();
    }

    public void eval(String type, byte[] packed) throws IOException {
        RowDataSerializer serializer = InternalSerializers.create((RowType) parse(type));
        for (DataInputDeserializer rest = new DataInputDeserializer(packed); rest.available() > 0; ) {
            collect(serializer.deserialize(rest));
        }
    }

    private static LogicalType parse(String type) {
        return LogicalTypeParser.parse(type, PackedRows.class.getClassLoader());
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return TypeInference.newBuilder()
                .outputTypeStrategy(call -> call.getArgumentValue(0, String.class)
                        .map(type -> DataTypes.of(parse(type)).toInternal()))
                .build();
    }
}
