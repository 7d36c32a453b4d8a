package io.bytea.internal.file.load;

import io.bytea.internal.file.batch.FileFormat;
import io.bytea.internal.file.dump.DumpScan;
import io.bytea.internal.file.dump.index.DumpIndex;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.FileType.Trait;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a file with the reader for its type. */
public final class Readers {
    private Readers() {}

    /** The storage is for the folder that the option {@code rejects} names, if it does, and for a dump's other files. */
    public static LoadReader open(LoadPlan plan, Split split, Storage storage) {
        if (!plan.options().includes(split.file().path())) {
            return LoadReader.passingOver(plan, split, storage);
        }
        return open(plan, split, storage, file -> {
            FileType type = typeOf(plan.options(), file);
            return new LoadReader(
                    plan,
                    type,
                    split,
                    file,
                    FileFormats.forReading(type, storage).open(plan.forType(type), file, split),
                    storage);
        });
    }

    /** Opens a split of a dump that was indexed while the query was planned. */
    public static LoadReader open(DumpScan scan, Split split, Storage storage) {
        List<DumpScan.Part> parts = scan.partsIn(split);
        // A folder's contents are checked in any case, since an engine's list of the other files may be of an earlier
        // dump.
        if (parts.isEmpty() && !split.file().path().endsWith("/" + DumpFiles.CONTENTS)) {
            return LoadReader.passingOver(scan.plan(), split, storage);
        }
        return open(scan.plan(), split, storage, file -> {
            scan.requireUnchanged(split, storage);
            return new LoadReader(scan.plan(), FileType.PG_DUMP, split, file, scan.open(parts, file, storage), storage);
        });
    }

    private interface Opener {
        LoadReader open(OpenFile file) throws IOException;
    }

    private static LoadReader open(LoadPlan plan, Split split, Storage storage, Opener opener) {
        try {
            OpenFile file = new OpenFile(split.file());
            try {
                split.file().requireUnchanged(storage);
                return opener.open(file);
            } catch (IOException | RuntimeException failure) {
                file.close();
                throw failure;
            }
        } catch (IOException | RuntimeException failure) {
            throw CorruptFileErrors.at(plan.options().label(split.file().path()), failure);
        }
    }

    private static FileType typeOf(LoadOptions options, OpenFile file) throws IOException {
        String path = file.source().path();
        FileType type = DumpIndex.isDump(options, file) ? FileType.PG_DUMP : options.typeOf(path, file.start());
        // Some programs put the codec of a Parquet or ORC file's pages at the end of its name.
        if (!type.has(Trait.COLUMNAR)
                && file.compression() == Compression.NONE
                && Compression.isNamedCompressed(path)) {
            throw new IOException(
                    "its name says that it is compressed, but it does not start as gzip, bzip2, zstd, xz, lz4 or zip do");
        }
        return type;
    }

    /** What a file says of itself. */
    public record Description(FileType type, boolean compressed, FileFormat.Schema schema) {}

    public static Description describe(LoadOptions options, SourceFile file, Storage storage) {
        try (OpenFile opened = new OpenFile(file)) {
            FileType type = typeOf(options, opened);
            FileFormat.Schema schema = FileFormats.forReading(type, storage).schema(options, opened);
            if (schema == null) {
                throw LoadOptions.invalid("a file of type " + Choices.nameOf(type)
                        + " does not name its columns' types; give a column list or a schema");
            }
            return new Description(type, opened.compression() != Compression.NONE, schema);
        } catch (IOException | RuntimeException failure) {
            throw CorruptFileErrors.at(file.path(), failure);
        }
    }

    /** Returns the names of the columns of a Parquet or ORC file, and null for any other. */
    public static @Nullable List<String> storedNames(LoadOptions options, SourceFile file, Storage storage) {
        try (OpenFile opened = new OpenFile(file)) {
            FileType type = typeOf(options, opened);
            FileFormat.Schema schema = type.has(Trait.COLUMNAR)
                    ? FileFormats.forReading(type, storage).schema(options, opened)
                    : null;
            return schema == null
                    ? null
                    : schema.columns().stream().map(Field::name).toList();
        } catch (IOException | RuntimeException failure) {
            throw CorruptFileErrors.at(file.path(), failure);
        }
    }
}
