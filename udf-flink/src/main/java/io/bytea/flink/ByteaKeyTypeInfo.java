package io.bytea.flink;

import io.bytea.ByteaKey;
import io.bytea.flink.internal.ByteaKeySerializer;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Flink's type for {@link ByteaKey}, without Kryo. Flink also infers it.
 *
 * <pre>{@code
 * stream.keyBy(event -> ByteaKey.of(event.id()), ByteaKeyTypeInfo.INSTANCE);
 * }</pre>
 */
public final class ByteaKeyTypeInfo extends TypeInformation<ByteaKey> {
    /** The one instance. */
    public static final ByteaKeyTypeInfo INSTANCE = new ByteaKeyTypeInfo();

    private static final long serialVersionUID = 1L;

    private ByteaKeyTypeInfo() {}

    @Override
    public TypeSerializer<ByteaKey> createSerializer(SerializerConfig config) {
        return new ByteaKeySerializer();
    }

    /** The form that Flink 1.20 calls. */
    public TypeSerializer<ByteaKey> createSerializer(ExecutionConfig config) {
        return new ByteaKeySerializer();
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public Class<ByteaKey> getTypeClass() {
        return ByteaKey.class;
    }

    @Override
    public boolean isKeyType() {
        return true;
    }

    @Override
    public String toString() {
        return "ByteaKey";
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof ByteaKeyTypeInfo;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteaKeyTypeInfo;
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
