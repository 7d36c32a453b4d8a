package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.generators.Listings;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicSurfaceTest {
    @Test
    void thePublicClassesAreAsListed() throws Exception {
        PublicSurface.assertListed(Bytea.class);
    }

    @Test
    void theSqlNamesAndTheReferenceAreCurrent() throws Exception {
        PublicSurface.assertCurrent(Listings.ofCore(Processes.ROOT));
    }

    @Test
    void aListedNameCannotBeDropped(@TempDir Path root) throws Exception {
        Files.writeString(
                Files.createDirectories(root.resolve("tests/fixtures")).resolve("core-api.txt"), "Bytea.gone()\n");
        assertThatThrownBy(() -> Listings.ofPackage(root, Bytea.class))
                .hasMessageContaining("are gone: [Bytea.gone()]");
    }
}
