package io.bytea.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Holds a built jar to the committed listing of what users may rely on. */
public final class PublicSurface {
    private PublicSurface() {}

    /** Checks the public classes in the anchor's package, and that its jar has no class that could clash with a cluster's. */
    public static void assertListed(String listing, Class<?> anchor) throws Exception {
        List<String> members = new ArrayList<>();
        try (ZipFile jar = new ZipFile(new File(
                anchor.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
            List<String> classes = jar.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .map(name ->
                            name.substring(0, name.length() - ".class".length()).replace('/', '.'))
                    .toList();
            assertThat(classes).allMatch(name -> name.startsWith("io.bytea."));
            for (String name : classes) {
                if (name.matches(Pattern.quote(anchor.getPackageName()) + "\\.\\w+")) {
                    members.addAll(members(Class.forName(name)));
                }
            }
        }
        assertListed(listing, members);
    }

    private static List<String> members(Class<?> type) {
        Stream<String> code = Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getConstructors()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .map(Executable::toString);
        Stream<String> all = Stream.concat(code, Stream.of(type.getFields()).map(Field::toString));
        return Modifier.isPublic(type.getModifiers())
                ? all.map(member -> member.replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])|public ", ""))
                        .toList()
                : List.of();
    }

    static void assertListed(String listing, List<String> actual) throws IOException {
        assertThat(actual)
                .as("lines may be added to %s, but never changed or removed", listing)
                .hasSameElementsAs(Files.readAllLines(LoadingContract.FIXTURES.resolve(listing)));
    }
}
