package io.bytea.internal.file.io;

import io.bytea.internal.file.io.SharedStream.Cursor;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** A file that is opened once, however many looks a reader takes at it. */
public final class OpenFile implements Closeable {
    private static final int KEPT_BYTES = 256 << 10;
    private static final LongAdder BYTES_READ = new LongAdder();

    private final SourceFile file;
    private final SourceFile.Handle handle;
    private final SharedStream stored = new SharedStream(this::seek, KEPT_BYTES, true);
    private final SharedStream decompressed = new SharedStream(this::decompress, KEPT_BYTES, false);
    private @Nullable OpenFile spool;
    private @Nullable Compression compression;
    private boolean touched;

    public OpenFile(SourceFile file) throws IOException {
        this.file = file;
        handle = file.opener().open();
    }

    /** All that the readers have read in this JVM, for showing progress. */
    public static long totalBytesRead() {
        return BYTES_READ.sum();
    }

    public SourceFile source() {
        return file;
    }

    public long length() {
        return file.length();
    }

    /** The bytes as they are stored. */
    public Cursor from(long position) {
        return stored.from(position);
    }

    public Compression compression() throws IOException {
        if (compression == null) {
            Compression found = Compression.of(from(0).readNBytes(ForeignFiles.BYTES_NEEDED));
            if (found == Compression.ZIP) {
                ZipArchives.checkHoldsOneFile(this);
            }
            compression = found;
        }
        return compression;
    }

    /** Returns the first bytes of the content. Refuses a known kind of file that bytea does not read. */
    public byte[] start() throws IOException {
        byte[] start = content(0).readNBytes(ForeignFiles.BYTES_NEEDED);
        ForeignFiles.refuse(start);
        return start;
    }

    /** The bytes under the compression, if there is any. */
    public Cursor content(long position) throws IOException {
        if (compression() != Compression.NONE) {
            return decompressed.from(position);
        }
        return from(position);
    }

    /** Parquet and ORC need to seek, so one that was compressed as a whole is unpacked into a temporary file. */
    public OpenFile unpacked() throws IOException {
        if (compression() == Compression.NONE) {
            return this;
        }
        FileChannel channel = FileChannel.open(
                Files.createTempFile("bytea-", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            long length = content(0).transferTo(Channels.newOutputStream(channel));
            spool = new OpenFile(new SourceFile(
                    file.path(),
                    length,
                    file.modified(),
                    () -> new SourceFile.Handle(Channels.newInputStream(channel.position(0)), channel::position)));
            return spool;
        } catch (IOException | RuntimeException failure) {
            channel.close();
            throw failure;
        }
    }

    private InputStream seek(long position) throws IOException {
        if (touched || position != 0) {
            handle.seeker().seek(position);
        }
        touched = true;
        return new FilterInputStream(handle.stream()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = in.read(buffer, offset, length);
                BYTES_READ.add(Math.max(count, 0));
                return count;
            }

            @Override
            public void close() {}
        };
    }

    private InputStream decompress(long position) throws IOException {
        InputStream stream = compression().decompress(from(0));
        stream.skipNBytes(position);
        return stream;
    }

    @Override
    public void close() throws IOException {
        try (handle;
                decompressed) {
            if (spool != null) {
                spool.close();
            }
        }
    }
}
