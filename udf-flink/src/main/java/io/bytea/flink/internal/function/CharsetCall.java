package io.bytea.flink.internal.function;

import java.io.UnsupportedEncodingException;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.data.StringData;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.jspecify.annotations.Nullable;

/** Flink's own ENCODE and DECODE, which take a charset. bytea's module hides them from every caller, so this class repeats them. */
public final class CharsetCall extends ScalarFunction {
    private static final long serialVersionUID = 1L;
    private final ByteaFunction called;

    CharsetCall(ByteaFunction called) {
        this.called = called;
    }

    public @Nullable Object eval(@Nullable Object value, @Nullable Object charset) throws UnsupportedEncodingException {
        if (value == null || charset == null) {
            return null;
        }
        return value instanceof byte[] bytes
                ? StringData.fromString(new String(bytes, charset.toString()))
                : value.toString().getBytes(charset.toString());
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
        return called.getTypeInference(types);
    }
}
