package io.bytea.tests.flink;

import io.bytea.flink.ByteaFlink;
import io.bytea.tests.JarContract;

class JarTest implements JarContract {
    @Override
    public Class<?> anchor() {
        return ByteaFlink.class;
    }
}
