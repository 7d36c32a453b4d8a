package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.generators.Listings;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Holds a built jar to the committed listing of what users may rely on. */
public final class PublicSurface {
    private PublicSurface() {}

    /** Checks the public classes in the anchor's package, and that its jar has no class that could clash with a cluster's. */
    public static void assertListed(Class<?> anchor) throws Exception {
        try (ZipFile jar = new ZipFile(new File(
                anchor.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
            assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("io/bytea/"));
        }
        assertCurrent(Listings.ofPackage(Processes.ROOT, anchor));
    }

    static void assertCurrent(Map<Path, String> files) {
        files.forEach((file, content) -> assertThat(file)
                .as("generators/run rewrites it")
                .usingCharset("UTF-8")
                .hasContent(content));
    }
}
