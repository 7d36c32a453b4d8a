package io.bytea.internal.file.dump.section;

import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.TextRules;
import io.bytea.internal.file.io.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A file of a folder or a tar, or a piece of one.
 *
 * @param first where the member starts in the file that holds it
 * @param end where it ends there
 * @param start where this piece starts
 * @param stop where the next one does
 */
public record Member(String name, boolean inFolder, long first, long end, long start, long stop) implements Extent {
    /** The usual one comes first. */
    public static final List<String> SUFFIXES = List.of(".gz", "", ".lz4", ".zst");

    public static Member of(String name, boolean inFolder, long first, long end) {
        return new Member(name, inFolder, first, end, first, end);
    }

    private Member piece(long from, long to) {
        return new Member(name, inFolder, first, end, from, to);
    }

    /** By the name alone: a large object's own bytes may well look compressed. With lz4, an empty one has an empty file. */
    private Compression compression() {
        return name.endsWith(".gz")
                ? Compression.GZIP
                : name.endsWith(".lz4") && end > first
                        ? Compression.LZ4
                        : name.endsWith(".zst") ? Compression.ZSTD : Compression.NONE;
    }

    @Override
    public InputStream open(DumpFiles files) throws IOException {
        InputStream stored = files.open(this, start, stop);
        try {
            return compression().decompress(stored);
        } catch (IOException | RuntimeException failure) {
            stored.close();
            throw failure;
        }
    }

    @Override
    public long size() {
        return (stop - start) * (compression() == Compression.NONE ? 1 : EXPANSION);
    }

    /** The last piece is no shorter than the others, so that it has the end marker. */
    @Override
    public List<Extent> locate(DumpFiles files, boolean mayCut) throws IOException {
        long pieces =
                mayCut && compression() == Compression.NONE && files.isSeekable() ? Math.max(1, size() / PIECE) : 1;
        return LongStream.range(0, pieces)
                .<Extent>mapToObj(i -> piece(first + i * PIECE, i + 1 == pieces ? end : first + (i + 1) * PIECE))
                .toList();
    }

    @Override
    public Extent aligned(DumpFiles files) throws IOException {
        return piece(lineStart(start, files), lineStart(stop, files));
    }

    private long lineStart(long position, DumpFiles files) throws IOException {
        if (position == first || position == end) {
            return position;
        }
        try (InputStream text = files.open(this, position - 1, end)) {
            ScriptLexer lines = ScriptLexer.skimming(text, TextRules.USUAL);
            lines.skipLine();
            return position - 1 + lines.offset();
        }
    }

    @Override
    public boolean hasEnding() {
        return stop == end;
    }

    @Override
    public RowSource.Location location(String unit, long line, long offset) {
        return start == first
                ? new RowSource.Location(unit, line)
                : new RowSource.Location("offset", start - first + offset);
    }

    @Override
    public byte[] tail(DumpFiles files) throws IOException {
        try (InputStream stored = files.open(this, Math.max(first, end - TAIL), end)) {
            return stored.readAllBytes();
        }
    }
}
