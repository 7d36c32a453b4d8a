package io.bytea.tests.spark;

import io.bytea.spark.ByteaSpark;
import io.bytea.tests.PublicSurface;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
    @Test
    void thePublicClassesAreAsListed() throws Exception {
        PublicSurface.assertListed(ByteaSpark.class);
    }
}
