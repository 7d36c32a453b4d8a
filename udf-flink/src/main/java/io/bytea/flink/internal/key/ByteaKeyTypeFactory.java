package io.bytea.flink.internal.key;

import io.bytea.ByteaKey;
import io.bytea.flink.ByteaKeyTypeInfo;
import java.lang.reflect.Type;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInfoFactory;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** Flink finds this through an annotation, which the build puts on the copy of {@link ByteaKey} in this jar. */
public final class ByteaKeyTypeFactory extends TypeInfoFactory<ByteaKey> {
    @Override
    public TypeInformation<ByteaKey> createTypeInfo(Type type, Map<String, TypeInformation<?>> parameters) {
        return ByteaKeyTypeInfo.INSTANCE;
    }
}
