package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import io.bytea.generators.Listings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicSurfaceTest {
    @Test
    void thePublicClassesAreAsListed() throws Exception {
        PublicSurface.assertListed(Bytea.class);
    }

    @Test
    void theCoresJarIsSmallAndHoldsNoFileLibrary() throws Exception {
        File file = new File(
                Bytea.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        assertThat(file.length()).isLessThan(6_000_000);
        try (ZipFile jar = new ZipFile(file)) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches(".*/(parquet|orc|hadoop)/.*"));
        }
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
