package io.bytea.internal.file.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the engines' file systems do not tell of local files. */
public final class LocalPaths {
    private static final int OWNER = 0700;
    private static final int GROUP = 0070;
    private static final int READ = 0444;

    private LocalPaths() {}

    /** Takes a path with its scheme. Null unless that is {@code file}. */
    public static @Nullable Path of(String qualified) {
        return qualified.startsWith("file:") ? new File(qualified.replaceFirst("^file:(//[^/]*)?", "")).toPath() : null;
    }

    /** The mode of a folder that is as open as a file of the given mode. */
    public static int folderMode(int fileMode) {
        return OWNER | fileMode | ((fileMode & READ) >> 2);
    }

    static void copyAccess(Path model, Path path) throws IOException {
        if (!model.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return;
        }
        int mode = (int) Files.getAttribute(model, "unix:mode") & 0777;
        try {
            Files.setAttribute(path, "unix:gid", Files.getAttribute(model, "unix:gid"));
        } catch (FileSystemException notOurGroup) {
            // The rights of the model's group must not go to another.
            mode &= ~GROUP;
        }
        Files.setAttribute(path, "unix:mode", Files.isDirectory(path) ? folderMode(mode) : mode);
    }
}
