package io.bytea.tests.flink;

import io.bytea.flink.ByteaFlink;
import io.bytea.tests.PublicSurface;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
    @Test
    void thePublicClassesAreAsListed() throws Exception {
        PublicSurface.assertListed(ByteaFlink.class);
    }
}
