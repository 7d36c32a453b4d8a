package io.bytea.tests.spark;

import io.bytea.spark.ByteaSpark;
import io.bytea.tests.JarContract;

class JarTest implements JarContract {
    @Override
    public Class<?> anchor() {
        return ByteaSpark.class;
    }
}
