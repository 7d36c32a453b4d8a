package io.bytea.internal.file.parquet;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Gathers each Parquet record as it is stored: a group is an {@code Object[]}, and a repeated field a list. */
final class ParquetRecords extends RecordMaterializer<@Nullable Object[]> {
    private final Group root;
    private final ParquetTypes stored;

    ParquetRecords(MessageType schema) {
        root = new Group(schema, record -> {});
        stored = ParquetTypes.ofStruct(schema);
    }

    @Override
    public @Nullable Object[] getCurrentRecord() {
        return (Object[]) stored.value().apply(root.values);
    }

    @Override
    public GroupConverter getRootConverter() {
        return root;
    }

    /** The values of a repeated field. */
    record Repeated(List<Object> items) {}

    private static final class Group extends GroupConverter {
        private final GroupType type;
        private final List<Converter> converters = new ArrayList<>();
        private final Consumer<Object> parent;
        private @Nullable Object[] values = new Object[0];

        Group(GroupType type, Consumer<Object> parent) {
            this.type = type;
            this.parent = parent;
            for (Type field : type.getFields()) {
                int index = converters.size();
                Consumer<Object> slot = field.isRepetition(Type.Repetition.REPEATED)
                        ? value -> ((Repeated) requireNonNull(values[index])).items.add(value)
                        : value -> values[index] = value;
                converters.add(field.isPrimitive() ? new Primitive(slot) : new Group(field.asGroupType(), slot));
            }
        }

        @Override
        public Converter getConverter(int index) {
            return converters.get(index);
        }

        @Override
        public void start() {
            values = new Object[converters.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] =
                        type.getType(i).isRepetition(Type.Repetition.REPEATED) ? new Repeated(new ArrayList<>()) : null;
            }
        }

        @Override
        public void end() {
            parent.accept(values);
        }
    }

    private static final class Primitive extends PrimitiveConverter {
        private final Consumer<Object> slot;

        Primitive(Consumer<Object> slot) {
            this.slot = slot;
        }

        @Override
        public void addBinary(Binary value) {
            slot.accept(value.getBytes());
        }

        @Override
        public void addBoolean(boolean value) {
            slot.accept(value);
        }

        @Override
        public void addDouble(double value) {
            slot.accept(value);
        }

        @Override
        public void addFloat(float value) {
            slot.accept(value);
        }

        @Override
        public void addInt(int value) {
            slot.accept(value);
        }

        @Override
        public void addLong(long value) {
            slot.accept(value);
        }
    }
}
