package io.bytea.internal.file.io;

import io.bytea.internal.codec.SqlState;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The engine's file systems. */
public interface Storage {
    /** A file or a folder. */
    record Entry(String name, boolean isFolder) {}

    /** Returns the path with its file system's scheme, as in {@code file:/data/a.csv}. It goes by the text alone. */
    String qualified(String path) throws IOException;

    /** As {@link #qualified}, but a {@code ..} after a symbolic link leads where the system would go. */
    default String absolute(String path) throws IOException {
        int up = (path + "/").indexOf("/../");
        Path before = up < 0 ? null : LocalPaths.of(qualified(path.substring(0, up + 1)));
        return before == null || !Files.isDirectory(before)
                ? qualified(path)
                : absolute("file:" + before.resolve("..").toRealPath() + path.substring(up + "/..".length()));
    }

    /** Null if there is nothing at the path. */
    @Nullable
    Entry find(String path) throws IOException;

    /** Empty if the folder does not exist. */
    List<Entry> list(String folder) throws IOException;

    SourceFile file(String path) throws IOException;

    /** Creates the folders above it too, if need be. */
    OutputStream create(String path) throws IOException;

    void createFolder(String path) throws IOException;

    /** Some file systems replace a file of the new name, some return false, and some throw. */
    boolean rename(String from, String to) throws IOException;

    /** Deletes a file, or a folder with all that is in it. It need not exist. */
    void delete(String path) throws IOException;

    /** Lets those read a file or folder who may read the model, which is a file, and no others. */
    default void copyAccess(String model, String path) throws IOException {
        Path from = LocalPaths.of(model);
        Path to = LocalPaths.of(path);
        if (from != null && to != null) {
            LocalPaths.copyAccess(from, to);
        }
    }

    default void copy(String from, String to) throws IOException {
        try (SourceFile.Handle in = file(from).opener().open();
                OutputStream out = create(to)) {
            in.stream().transferTo(out);
        }
    }

    /** Renames a file onto another, which is kept until the new one is in its place. */
    default void replace(String from, String to) throws IOException {
        try {
            if (rename(from, to)) {
                return;
            }
        } catch (IOException refused) {
            if (find(from) == null || find(to) == null) {
                throw refused;
            }
        }
        String earlier = from + ".earlier";
        boolean movedAside = find(to) != null && rename(to, earlier);
        boolean replaced = false;
        try {
            replaced = rename(from, to);
        } finally {
            // If the name is taken again, another task has just published the same file.
            replaced = replaced || (movedAside && find(to) != null);
            if (movedAside && !replaced) {
                rename(earlier, to);
            }
        }
        if (!replaced) {
            throw new IOException("cannot rename " + from + " to " + to);
        }
        delete(earlier);
        delete(from);
    }

    /** Gives files new names, in folders that exist. If one cannot have its name, none keeps it. */
    default void renameAll(Map<String, String> newNames) throws IOException {
        List<String> done = new ArrayList<>();
        try {
            for (Map.Entry<String, String> move : newNames.entrySet()) {
                replace(move.getKey(), move.getValue());
                done.add(move.getValue());
            }
        } catch (IOException failure) {
            for (String file : done) {
                delete(file);
            }
            throw failure;
        }
    }

    /** Moves the files of a folder and of those below it to the same places in another, except the hidden ones. */
    default void moveFiles(String from, String to) throws IOException {
        Map<String, String> moves = new LinkedHashMap<>();
        prepareMoves(from, to, moves);
        renameAll(moves);
    }

    private void prepareMoves(String from, String to, Map<String, String> moves) throws IOException {
        for (Entry entry : list(from)) {
            String below = "/" + entry.name();
            if (entry.isFolder()) {
                createFolder(to + below);
                prepareMoves(from + below, to + below, moves);
            } else if (!entry.name().startsWith(".")) {
                moves.put(from + below, to + below);
            }
        }
    }

    /** Whether the engines pass over a file or folder of this name when they list a folder. */
    static boolean isHidden(String name) {
        return name.startsWith("_") || name.startsWith(".");
    }

    /** Returns the file, or the files in and below the folder, whatever its own name. Hidden ones in it are passed over. */
    default List<String> filesAt(String root) throws IOException {
        Entry entry = find(root);
        if (entry == null) {
            throw SqlState.UNDEFINED_FILE.error("no such file or folder: " + root);
        }
        List<String> files = new ArrayList<>();
        addFiles(root, entry, files);
        return files;
    }

    private void addFiles(String path, Entry entry, List<String> files) throws IOException {
        if (!entry.isFolder()) {
            files.add(path);
            return;
        }
        for (Entry below : list(path)) {
            if (!isHidden(below.name())) {
                addFiles(path + "/" + below.name(), below, files);
            }
        }
    }

    /** Whether the path's last name is a hidden one, or a local file below it has a colon in its path. */
    default boolean hasOddNames(String root) throws IOException {
        return isHidden(root.substring(root.lastIndexOf('/') + 1))
                || (LocalPaths.of(root) != null
                        && find(root) != null
                        && filesAt(root).stream().anyMatch(file -> file.indexOf(':', root.length()) >= 0));
    }
}
