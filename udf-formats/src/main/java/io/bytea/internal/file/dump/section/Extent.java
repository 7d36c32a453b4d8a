package io.bytea.internal.file.dump.section;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the bytes of a section lie. */
public interface Extent extends Serializable {
    /** How many bytes of text are worth a piece of their own, which any task can read. */
    int PIECE = 4 << 20;

    /** Text is about so many times as large as it is when compressed. */
    int EXPANSION = 3;

    /** How many of an archive's last bytes for a table tell it from others. Compressed ones end with a checksum. */
    int TAIL = 4096;

    InputStream open(DumpFiles files) throws IOException;

    /** The name of the member that it is in, or empty. */
    default String name() {
        return "";
    }

    /** Whether that member is a file of its own. */
    default boolean inFolder() {
        return false;
    }

    /** Its offset in its file. */
    default long start() {
        return 0;
    }

    /** About how much text it has. */
    default long size() {
        return 0;
    }

    /** Finds it when a query is planned, and cuts it at any bytes if that is allowed. */
    default List<Extent> locate(DumpFiles files, boolean mayCut) throws IOException {
        return List.of(this);
    }

    /** Returns the lines that start in it. */
    default Extent aligned(DumpFiles files) throws IOException {
        return this;
    }

    /** Whether it goes up to the end that pg_dump gives a table's data in an archive. */
    default boolean hasEnding() {
        return false;
    }

    /** Takes a line from 1 and an offset from 0, both inside the extent. */
    default RowSource.Location location(String unit, long line, long offset) {
        return new RowSource.Location(unit, line);
    }

    default byte[] tail(DumpFiles files) throws IOException {
        return new byte[0];
    }

    static ByteaException lacks(String part) {
        return CorruptFileErrors.error("the dump is cut short or damaged: it lacks " + part);
    }

    /**
     * Whole lines or statements of a script.
     *
     * @param transcodedFrom the file's charset, if the offsets are in its UTF-8 form
     */
    record Script(
            long start,
            long end,
            long linesBefore,
            @Nullable String transcodedFrom) implements Extent {
        @Override
        public InputStream open(DumpFiles files) throws IOException {
            InputStream text =
                    transcodedFrom == null ? files.main().content(start) : files.transcoded(transcodedFrom, start);
            return DumpFiles.limit(text, size(), () -> {});
        }

        @Override
        public long size() {
            return end - start;
        }

        @Override
        public RowSource.Location location(String unit, long line, long offset) {
            return new RowSource.Location("line", linesBefore + line);
        }
    }

    /** A file of a folder. It is looked for only when it is needed, since there may be thousands. */
    record FolderFile(String name) implements Extent {
        @Override
        public InputStream open(DumpFiles files) throws IOException {
            return files.locate(name).open(files);
        }

        @Override
        public List<Extent> locate(DumpFiles files, boolean mayCut) throws IOException {
            Member file = files.locate(name);
            // Spark would not even list it.
            if (file.size() == 0) {
                throw lacks("the content of the file " + file.name());
            }
            return file.locate(files, mayCut);
        }
    }

    /** A part that the contents list and the archive lacks. */
    record Missing(String part) implements Extent {
        @Override
        public InputStream open(DumpFiles files) {
            throw lacks(part);
        }

        @Override
        public List<Extent> locate(DumpFiles files, boolean mayCut) {
            throw lacks(part);
        }
    }

    /** Rows that bytea makes itself. */
    record Inline(String text) implements Extent {
        @Override
        public InputStream open(DumpFiles files) {
            return new ByteArrayInputStream(text.getBytes(UTF_8));
        }
    }
}
