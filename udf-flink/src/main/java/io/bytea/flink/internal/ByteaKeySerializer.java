package io.bytea.flink.internal;

import io.bytea.ByteaKey;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.base.TypeSerializerSingleton;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.api.java.typeutils.runtime.kryo.KryoSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes a key as Flink writes a byte array. Savepoints hold that layout and the snapshot's class name. */
public final class ByteaKeySerializer extends TypeSerializerSingleton<ByteaKey> {
    private static final long serialVersionUID = 1L;

    /** Stands for the serializer in a savepoint. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<ByteaKey> {
        public Snapshot() {
            super(ByteaKeySerializer::new);
        }

        /** State that Kryo wrote goes on with Kryo, since Flink cannot convert keys. */
        @Override
        public TypeSerializerSchemaCompatibility<ByteaKey> resolveSchemaCompatibility(
                TypeSerializerSnapshot<ByteaKey> old) {
            return old.restoreSerializer() instanceof KryoSerializer<ByteaKey> kryo
                    ? TypeSerializerSchemaCompatibility.compatibleWithReconfiguredSerializer(kryo)
                    : super.resolveSchemaCompatibility(old);
        }
    }

    @Override
    public boolean isImmutableType() {
        return true;
    }

    @Override
    public ByteaKey createInstance() {
        return ByteaKey.of(new byte[0]);
    }

    @Override
    public int getLength() {
        return -1;
    }

    @Override
    public ByteaKey copy(ByteaKey key) {
        return key;
    }

    @Override
    public ByteaKey copy(ByteaKey key, ByteaKey reuse) {
        return key;
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        BytePrimitiveArraySerializer.INSTANCE.copy(in, out);
    }

    @Override
    public void serialize(ByteaKey key, DataOutputView out) throws IOException {
        BytePrimitiveArraySerializer.INSTANCE.serialize(key.toBytes(), out);
    }

    @Override
    public ByteaKey deserialize(DataInputView in) throws IOException {
        return ByteaKey.of(BytePrimitiveArraySerializer.INSTANCE.deserialize(in));
    }

    @Override
    public ByteaKey deserialize(ByteaKey reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public TypeSerializerSnapshot<ByteaKey> snapshotConfiguration() {
        return new Snapshot();
    }
}
