package io.bytea.internal.file.io;

import io.bytea.internal.codec.SqlState;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/**
 * A file in one of the engine's file systems.
 *
 * @param modified its time of last change, in milliseconds
 */
public record SourceFile(String path, long length, long modified, Opener opener) {
    /** Opens the file anew. */
    public interface Opener {
        Handle open() throws IOException;
    }

    /** Moves a stream to a byte offset. */
    public interface Seeker {
        void seek(long position) throws IOException;
    }

    /** An open file. */
    public record Handle(InputStream stream, Seeker seeker) implements Closeable {
        @Override
        public void close() throws IOException {
            stream.close();
        }
    }

    public static SourceFile local(Path path) throws IOException {
        return new SourceFile(
                path.toString(),
                Files.size(path),
                Files.getLastModifiedTime(path).toMillis(),
                () -> {
                    SeekableByteChannel channel = Files.newByteChannel(path);
                    return new Handle(Channels.newInputStream(channel), channel::position);
                });
    }

    /** Fails unless the file still has this size and time, so that a load is of one version of it. */
    public void requireUnchanged(Storage storage) throws IOException {
        SourceFile now = storage.file(path);
        // Object stores give milliseconds in a listing, and whole seconds for one file.
        boolean isCoarse = modified % 1000 == 0 || now.modified % 1000 == 0;
        if (now.length != length || Math.abs(now.modified - modified) >= (isCoarse ? 1000 : 1)) {
            throw SqlState.IO_ERROR.error("the file has changed since it was listed (then " + length + " bytes of "
                    + Instant.ofEpochMilli(modified) + ", now " + now.length + " of "
                    + Instant.ofEpochMilli(now.modified)
                    + "); run the statement again once it is complete, on Spark after REFRESH TABLE");
        }
    }
}
