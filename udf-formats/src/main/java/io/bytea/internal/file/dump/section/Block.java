package io.bytea.internal.file.dump.section;

import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * A block of chunks in the custom format.
 *
 * @param entry its number in the table of contents
 * @param end where the next block starts
 * @param algorithm pg_dump's number for its compression
 */
public record Block(int entry, long start, long end, int algorithm) implements Extent {
    @Override
    public InputStream open(DumpFiles files) throws IOException {
        return decompress(enter(files, ArchiveInput.DATA_BLOCK).chunks());
    }

    /** Returns the input after the block's header. */
    ArchiveInput enter(DumpFiles files, int kind) throws IOException {
        ArchiveInput in = new ArchiveInput(files.main().content(start), start);
        if (in.oneByte() != kind || in.integer() != entry) {
            throw ArchiveInput.cutShort();
        }
        return in;
    }

    InputStream decompress(InputStream chunks) throws IOException {
        return switch (algorithm) {
            case 0 -> chunks;
            case 1 ->
                new InflaterInputStream(chunks, new Inflater(), 1 << 16) {
                    @Override
                    public void close() {
                        inf.end();
                    }
                };
            case 2 -> Compression.LZ4.decompress(chunks);
            case 3 -> Compression.ZSTD.decompress(chunks);
            default -> throw CorruptFileErrors.error("the dump is damaged: its compression is of kind " + algorithm);
        };
    }

    @Override
    public long size() {
        return Math.max(0, end - start) * (algorithm == 0 ? 1 : EXPANSION);
    }

    @Override
    public boolean hasEnding() {
        return true;
    }

    @Override
    public byte[] tail(DumpFiles files) throws IOException {
        long from = Math.max(start, end - TAIL);
        return files.main().content(from).readNBytes((int) Math.max(0, end - from));
    }
}
