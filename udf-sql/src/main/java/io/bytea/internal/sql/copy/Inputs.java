package io.bytea.internal.sql.copy;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.io.LocalPaths;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.copy.EngineAdapter.Source;
import io.bytea.internal.sql.statement.Statement.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the files that a statement names. */
record Inputs(Storage storage) {
    /** For a table that is read later, whose files need not be there yet. */
    Source asOneSource(List<Input> inputs, Map<String, String> options) throws IOException {
        String root = null;
        List<String> patterns = new ArrayList<>();
        for (Input input : inputs) {
            String path = storage.absolute(input.path());
            Storage.Entry entry = input.pattern() == null && Storage.isHidden(nameOf(path)) ? storage.find(path) : null;
            if (entry != null && !entry.isFolder()) {
                throw LoadOptions.invalid("the engines pass over " + path
                        + " for its name; rename it so that it starts with neither _ nor .");
            }
            patterns.add(regex(path, input));
            root = root == null ? path : commonFolder(root, path);
        }
        return source(requireNonNull(root), String.join("|", patterns), options);
    }

    private static String commonFolder(String first, String second) {
        String folder = first;
        while (!(second + "/").startsWith(folder + "/")) {
            if (LoadOptions.withoutHost(folder).lastIndexOf('/') <= 0) {
                throw LoadOptions.invalid(
                        "the paths of an external table must lie under one folder; make a table of each, and a view of them all");
            }
            folder = parentOf(folder);
        }
        return folder;
    }

    /** The source has only the options that choose its files. An empty folder has no first file. */
    record Found(Source source, @Nullable String firstFile) {}

    Found find(Input input, TemporaryResources temporary) throws IOException {
        if (input.path().isEmpty()) {
            throw noSuchFile(input);
        }
        boolean isLiteral = input.pattern() == null || storage.find(storage.absolute(input.written())) != null;

        String path = storage.absolute(isLiteral ? input.written() : input.path());
        Storage.Entry entry = storage.find(path);
        if (entry == null) {
            throw noSuchFile(input);
        }
        if (!entry.isFolder() && isLiteral) {
            refuseDevice(path);
            String file = Storage.isHidden(entry.name()) || path.contains("\\") ? copy(path, temporary) : path;
            return new Found(new Source(file, Map.of()), file);
        }
        Source source = source(path, regex(path, isLiteral ? Input.of(path) : input), Map.of());
        String first = entry.isFolder() ? firstFile(path, LoadOptions.of(source.options())) : null;
        if (first == null && !isLiteral) {
            throw noSuchFile(input);
        }
        return new Found(source, first);
    }

    /** The engines' sources skip or misread some names. */
    private String copy(String path, TemporaryResources temporary) throws IOException {
        String copy = temporary.sharedFolder() + "/copy-of-" + nameOf(path).replaceAll("[:\\\\]", "-");
        storage.copy(path, copy);
        return copy;
    }

    private @Nullable String firstFile(String folder, LoadOptions filter) throws IOException {
        for (Storage.Entry entry : storage.list(folder).stream()
                .sorted(Comparator.comparing(Storage.Entry::name))
                .toList()) {
            String path = folder + "/" + entry.name();
            if (Storage.isHidden(entry.name())) {
                continue;
            }
            String found = entry.isFolder() ? firstFile(path, filter) : path;
            if (found != null && filter.includes(found)) {
                return found;
            }
        }
        return null;
    }

    private static String regex(String path, Input input) {
        return Pattern.quote(LoadOptions.withoutHost(path))
                + (input.pattern() == null ? "(?:/.*)?" : "/?(?<=/)" + input.pattern());
    }

    private static Source source(String path, String regex, Map<String, String> options) {
        Map<String, String> all = new HashMap<>(options);
        all.put("path-regex", regex);
        return new Source(path, all);
    }

    private static ByteaException noSuchFile(Input input) {
        return SqlState.UNDEFINED_FILE.error("no such file: " + input.written());
    }

    /** The engines would take a pipe for an empty file, and a rename would replace it. */
    static void refuseDevice(String path) {
        Path local = LocalPaths.of(path);
        if (local != null && Files.exists(local) && !Files.isRegularFile(local) && !Files.isDirectory(local)) {
            throw LoadOptions.invalid(
                    local + " is a pipe or a device; use a file, or the command with STDIN or STDOUT");
        }
    }

    static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    static String parentOf(String path) {
        return path.substring(0, path.lastIndexOf('/'));
    }
}
