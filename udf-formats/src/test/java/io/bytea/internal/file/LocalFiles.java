package io.bytea.internal.file;

import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The local file system. Like HDFS, it renames no file onto another. */
class LocalFiles implements Storage {
    @Override
    public String qualified(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }

    @Override
    public Entry find(String path) {
        return new File(path).exists() ? new Entry(new File(path).getName(), new File(path).isDirectory()) : null;
    }

    @Override
    public List<Entry> list(String folder) {
        return find(folder) == null
                ? List.of()
                : Stream.of(new File(folder).list())
                        .map(name -> find(folder + "/" + name))
                        .toList();
    }

    @Override
    public SourceFile file(String path) throws IOException {
        return SourceFile.local(Path.of(path));
    }

    @Override
    public OutputStream create(String path) throws IOException {
        createFolder(new File(path).getParent());
        return Files.newOutputStream(Path.of(path));
    }

    @Override
    public void createFolder(String path) throws IOException {
        Files.createDirectories(Path.of(path));
    }

    @Override
    public boolean rename(String from, String to) {
        return find(to) == null && new File(from).renameTo(new File(to));
    }

    @Override
    public void delete(String path) throws IOException {
        Files.deleteIfExists(Path.of(path));
    }
}
