package io.bytea.generators;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** What users may call in a public package, a line each. */
final class PublicMembers {
    private PublicMembers() {}

    /** The package's jar, and its engine, must be on the class path. */
    static List<String> beside(Class<?> anchor) throws IOException, ClassNotFoundException {
        List<String> lines = new ArrayList<>();
        try (ZipFile jar = new ZipFile(jarOf(anchor).toFile())) {
            List<String> names = jar.stream()
                    .map(entry -> entry.getName().replace('/', '.'))
                    .filter(name -> name.matches(Pattern.quote(anchor.getPackageName()) + "\\.\\w+\\.class"))
                    .toList();
            for (String name : names) {
                Class<?> type = Class.forName(name.substring(0, name.lastIndexOf('.')));
                if (Modifier.isPublic(type.getModifiers())) {
                    lines.addAll(members(type));
                }
            }
        }
        return lines;
    }

    private static Path jarOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private static List<String> members(Class<?> type) {
        Stream<String> code = Stream.concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getConstructors()))
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .map(Executable::toString);
        return Stream.concat(
                        code,
                        Stream.of(type.getFields())
                                .filter(field -> field.getDeclaringClass() == type)
                                .map(Field::toString))
                .map(member -> member.replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])|public ", ""))
                .toList();
    }
}
