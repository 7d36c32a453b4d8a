package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** What an engine's jar holds, against the list in {@code licenses/README.md}. */
public interface JarContract {
    /** A class of the jar. */
    Class<?> anchor();

    private Path jar() throws URISyntaxException {
        return Path.of(
                anchor().getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private List<String> files() throws IOException, URISyntaxException {
        try (ZipFile jar = new ZipFile(jar().toFile())) {
            return jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
        }
    }

    private static List<String> listed(int column) throws IOException {
        return Files.readAllLines(Processes.ROOT.resolve("licenses/README.md")).stream()
                .filter(line -> line.startsWith("|"))
                .flatMap(line -> Pattern.compile("`(.+?)`")
                        .matcher(line.split("\\|", -1)[column])
                        .results())
                .map(name -> name.group(1))
                .toList();
    }

    @Test
    default void theListNamesJustWhatIsBundled() throws Exception {
        List<String> bundled = files().stream()
                .filter(file -> !file.matches("io/bytea/(?!shaded/).*|META-INF/(?!.*\\.(jar|class)$).*"))
                .filter(file -> !file.equals("common-version-info-bytea.properties"))
                .map(file -> file.replace("io/bytea/shaded/", ""))
                .toList();
        List<String> starts = listed(2);
        assertThat(bundled.stream().filter(file -> starts.stream().noneMatch(file::startsWith)))
                .as("bundled, and not listed")
                .isEmpty();
        assertThat(starts.stream().filter(start -> bundled.stream().noneMatch(file -> file.startsWith(start))))
                .as("listed, and not bundled")
                .isEmpty();
    }

    @Test
    default void everyLicenceIsInTheJar() throws Exception {
        List<String> texts = listed(4).stream()
                .map(text -> Path.of("META-INF/licenses", text).normalize().toString())
                .toList();
        assertThat(texts).isNotEmpty().isSubsetOf(files());
    }

    @Test
    default void theJarIsSmall() throws Exception {
        assertThat(Files.size(jar())).isLessThanOrEqualTo(20_000_000);
    }
}
