package io.bytea.internal.file.dump.section;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.compression.BlockInput;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SharedStream;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.io.TextEncoding;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The files of one dump: the one that has its contents, and those beside that in a folder. */
public final class DumpFiles implements Closeable {
    /** The table of contents in a folder or a tar. */
    public static final String CONTENTS = "toc.dat";

    private final Storage storage;
    private final String folder;
    private final OpenFile main;
    private @Nullable SharedStream transcoded;

    /** The main file is not this object's to close. */
    public DumpFiles(Storage storage, String path, OpenFile main) {
        this.storage = storage;
        folder = folderOf(path);
        this.main = main;
    }

    public static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    public OpenFile main() {
        return main;
    }

    /** Whether the main file can be read from the middle. */
    public boolean isSeekable() throws IOException {
        return main.compression() == Compression.NONE;
    }

    /** Returns the main file's text in UTF-8, from an offset in that. */
    public InputStream transcoded(String charset, long from) {
        if (transcoded == null) {
            transcoded = new SharedStream(
                    position -> {
                        InputStream text =
                                TextEncoding.of(charset, new byte[0], true).decode(main.content(0));
                        text.skipNBytes(position);
                        return text;
                    },
                    0,
                    false);
        }
        return transcoded.from(from);
    }

    /** Finds a file of the folder, under any of the suffixes that pg_dump gives a compressed one. */
    Member locate(String name) throws IOException {
        if (!name.matches("\\w[\\w.-]*")) {
            throw CorruptFileErrors.error(
                    "the dump is damaged: " + Excerpt.of(name) + " is no name of a file in its folder");
        }
        for (String suffix : Member.SUFFIXES) {
            if (storage.find(folder + name + suffix) != null) {
                return Member.of(
                        name + suffix,
                        true,
                        0,
                        storage.file(folder + name + suffix).length());
            }
        }
        throw Extent.lacks("the file " + name);
    }

    /** Returns some of the stored bytes of a member of the folder or the tar. */
    InputStream open(Member member, long from, long to) throws IOException {
        if (!member.inFolder()) {
            return limit(main.content(from), to - from, () -> {});
        }
        SourceFile source = storage.file(folder + member.name());
        if (source.length() != member.end()) {
            throw SqlState.IO_ERROR.error(
                    "the file has changed since the query was planned; run it again once the dump is complete");
        }
        OpenFile file = new OpenFile(source);
        return limit(file.from(from), to - from, file);
    }

    /** Returns the first bytes of a stream, which must have them. */
    static InputStream limit(InputStream stream, long length, Closeable owner) {
        return new BlockInput() {
            private long left = length;

            @Override
            public int read(byte[] buffer, int offset, int most) throws IOException {
                int count = left == 0 ? -1 : stream.read(buffer, offset, (int) Math.min(most, left));
                if (count < 0 && left > 0) {
                    throw ArchiveInput.cutShort();
                }
                left -= Math.max(count, 0);
                return count;
            }

            @Override
            public void close() throws IOException {
                owner.close();
            }
        };
    }

    @Override
    public void close() throws IOException {
        if (transcoded != null) {
            transcoded.close();
        }
    }
}
