package io.bytea.internal.file.orc;

import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SharedStream;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;

/** Hands one of the engine's files to the ORC library, which only reads from a Hadoop file system. */
final class OneFileSystem extends FilterFileSystem {
    static final Path PATH = new Path("file");

    private final OpenFile file;

    OneFileSystem(OpenFile file) {
        this.file = file;
    }

    @Override
    public URI getUri() {
        return PATH.toUri();
    }

    @Override
    public FileStatus getFileStatus(Path path) {
        return new FileStatus(file.length(), false, 1, file.length(), 0, path);
    }

    @Override
    public FSDataInputStream open(Path path) throws IOException {
        SharedStream.Cursor stream = file.from(0);
        return new FSDataInputStream(new FSInputStream() {
            @Override
            public void seek(long position) throws IOException {
                stream.seek(position);
            }

            @Override
            public long getPos() {
                return stream.position();
            }

            @Override
            public boolean seekToNewSource(long position) {
                return false;
            }

            @Override
            public int read() throws IOException {
                return stream.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return stream.read(buffer, offset, length);
            }
        });
    }
}
