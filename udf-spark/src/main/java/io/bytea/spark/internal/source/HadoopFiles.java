package io.bytea.spark.internal.source;

import io.bytea.internal.file.io.LocalPaths;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/** Spark's file systems. */
public record HadoopFiles(Configuration conf) implements Storage {
    static SourceFile source(Path path, long length, long modified, Configuration conf) {
        return new SourceFile(
                path.toString(), length, modified, () -> handle(new HadoopFiles(conf).systemFor(path), path));
    }

    private static SourceFile.Handle handle(FileSystem system, Path file) throws IOException {
        FSDataInputStream stream = system.open(file);
        return new SourceFile.Handle(stream, stream::seek);
    }

    private FileSystem system(String path) throws IOException {
        return new Path(path).getFileSystem(conf);
    }

    private FileSystem systemFor(Path file) throws IOException {
        return file.getName().contains(":") ? rawSystem(file.toString()) : file.getFileSystem(conf);
    }

    /** Without the checksum file that Hadoop keeps beside a local one, which a colon in the name breaks. */
    private FileSystem rawSystem(String path) throws IOException {
        return system(path) instanceof LocalFileSystem local ? local.getRaw() : system(path);
    }

    @Override
    public String qualified(String path) throws IOException {
        return system(path).makeQualified(new Path(path)).toString();
    }

    @Override
    public @Nullable Entry find(String path) throws IOException {
        try {
            return entry(system(path).getFileStatus(new Path(path)));
        } catch (FileNotFoundException missing) {
            return null;
        }
    }

    private static Entry entry(FileStatus status) {
        return new Entry(status.getPath().getName(), status.isDirectory());
    }

    @Override
    public List<Entry> list(String folder) throws IOException {
        return find(folder) == null
                ? List.of()
                : Stream.of(system(folder).listStatus(new Path(folder)))
                        .map(HadoopFiles::entry)
                        .toList();
    }

    @Override
    public SourceFile file(String path) throws IOException {
        FileSystem system = rawSystem(path);
        FileStatus status = system.getFileStatus(new Path(path));
        return new SourceFile(
                path, status.getLen(), status.getModificationTime(), () -> handle(system, status.getPath()));
    }

    @Override
    public OutputStream create(String path) throws IOException {
        return rawSystem(path).create(new Path(path));
    }

    @Override
    public void createFolder(String path) throws IOException {
        system(path).mkdirs(new Path(path));
    }

    /** The usual system removes the checksum file of a local one that is replaced. */
    @Override
    public boolean rename(String from, String to) throws IOException {
        return (new Path(to).getName().contains(":") ? rawSystem(from) : system(from))
                .rename(new Path(from), new Path(to));
    }

    @Override
    public void delete(String path) throws IOException {
        system(path).delete(new Path(path), true);
    }

    @Override
    public void copyAccess(String model, String path) throws IOException {
        if (LocalPaths.of(model) != null) {
            Storage.super.copyAccess(model, path);
            return;
        }
        int mode = system(model).getFileStatus(new Path(model)).getPermission().toShort();
        boolean isFolder = system(path).getFileStatus(new Path(path)).isDirectory();
        system(path).setPermission(new Path(path), new FsPermission((short)
                (isFolder ? LocalPaths.folderMode(mode) : mode)));
    }
}
