package io.bytea.flink.internal.source;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalFileStatus;
import org.apache.flink.core.fs.local.LocalFileSystem;
import org.jspecify.annotations.Nullable;

/** Flink's file systems. */
public final class FlinkFiles implements Storage {
    static Split split(FileSourceSplit split) {
        return new Split(
                source(split.path(), split.fileSize(), split.fileModificationTime()),
                split.offset(),
                split.offset() + split.length());
    }

    private static SourceFile source(Path path, long length, long modified) {
        return new SourceFile(path.toString(), length, modified, () -> {
            FSDataInputStream stream = path.getFileSystem().open(path);
            return new SourceFile.Handle(stream, stream::seek);
        });
    }

    /** Given a string, Flink would turn a backslash into a slash, and so name another file. */
    static Path path(String path) throws IOException {
        if (path.indexOf('\\') < 0 || File.separatorChar == '\\') {
            return new Path(path);
        }
        URI parts = new Path(path.replace('\\', '\0')).toUri();
        try {
            return new Path(new URI(
                    parts.getScheme(), parts.getAuthority(), parts.getPath().replace('\0', '\\'), null, null));
        } catch (URISyntaxException malformed) {
            throw new IOException(malformed);
        }
    }

    private static FileSystem system(String path) throws IOException {
        return path(path).getFileSystem();
    }

    @Override
    public String qualified(String path) throws IOException {
        URI system = system(path).getUri();
        String given = path(path).toUri().getPath();
        String folder = given.startsWith("/")
                ? ""
                : system(path).getWorkingDirectory().toUri().getPath() + "/";
        String authority = system.getAuthority() == null ? "" : "//" + system.getAuthority();
        return path(system.getScheme() + ":" + authority + folder + given).toString();
    }

    @Override
    public @Nullable Entry find(String path) throws IOException {
        return system(path).exists(path(path)) ? entry(system(path).getFileStatus(path(path))) : null;
    }

    private static Entry entry(FileStatus status) {
        return new Entry(
                status instanceof LocalFileStatus local
                        ? local.getFile().getName()
                        : status.getPath().getName(),
                status.isDir());
    }

    @Override
    public List<Entry> list(String folder) throws IOException {
        if (find(folder) == null) {
            return List.of();
        }
        // Flink's own listing fails on a name with a colon.
        File[] local = system(folder) instanceof LocalFileSystem files
                ? files.pathToFile(path(folder)).listFiles()
                : null;
        if (local != null) {
            return Stream.of(local)
                    .map(file -> new Entry(file.getName(), file.isDirectory()))
                    .toList();
        }
        FileStatus[] entries = system(folder).listStatus(path(folder));
        if (entries == null) {
            throw new IOException("cannot list " + folder);
        }
        // A file that another task removes meanwhile is a null here.
        return Stream.of(entries)
                .filter(Objects::nonNull)
                .map(FlinkFiles::entry)
                .toList();
    }

    @Override
    public SourceFile file(String path) throws IOException {
        FileStatus status = system(path).getFileStatus(path(path));
        return source(path(path), status.getLen(), status.getModificationTime());
    }

    @Override
    public OutputStream create(String path) throws IOException {
        createFolder(path.substring(0, path.lastIndexOf('/') + 1));
        return system(path).create(path(path), FileSystem.WriteMode.OVERWRITE);
    }

    @Override
    public void createFolder(String path) throws IOException {
        system(path).mkdirs(path(path));
    }

    @Override
    public boolean rename(String from, String to) throws IOException {
        return system(from).rename(path(from), path(to));
    }

    @Override
    public void delete(String path) throws IOException {
        system(path).delete(path(path), true);
    }
}
