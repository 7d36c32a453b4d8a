package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import io.bytea.Bytea;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The committed files that are made from the code: the function reference, the tables of strict mode, and the lists of public names. */
public final class Listings {
    private Listings() {}

    /** Takes the root of the checkout, and a class of one engine's public package. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Path root = Path.of(arguments[0]);
        Map<Path, String> files = new LinkedHashMap<>(ofCore(root));
        files.putAll(ofPackage(root, Class.forName(arguments[1])));
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.writeString(file.getKey(), file.getValue());
        }
    }

    /** Returns what each file should hold. */
    public static Map<Path, String> ofCore(Path root) throws IOException, ClassNotFoundException {
        Map<Path, String> files = new LinkedHashMap<>(ofPackage(root, Bytea.class));
        Path page = root.resolve("docs/functions.md");
        files.put(page, FunctionReference.refresh(Files.readString(page)));
        Path syntax = root.resolve("docs/sql.md");
        files.put(syntax, StrictReference.refresh(Files.readString(syntax)));
        files.putAll(extended(root, "sql-names.txt", SqlNames.all()));
        return files;
    }

    public static Map<Path, String> ofPackage(Path root, Class<?> anchor) throws IOException, ClassNotFoundException {
        String module = anchor == Bytea.class ? "core" : anchor.getPackageName().replace("io.bytea.", "");
        return extended(root, module + "-api.txt", PublicMembers.beside(anchor));
    }

    private static Map<Path, String> extended(Path root, String name, List<String> lines) throws IOException {
        Path list = root.resolve("tests/fixtures").resolve(name);
        List<String> lost = Files.readAllLines(list).stream()
                .filter(line -> !lines.contains(line))
                .toList();
        if (!lost.isEmpty()) {
            throw new IllegalStateException("names may only be added to " + name + ", but these are gone: " + lost);
        }
        return Map.of(list, lines.stream().distinct().sorted().collect(joining("\n", "", "\n")));
    }
}
