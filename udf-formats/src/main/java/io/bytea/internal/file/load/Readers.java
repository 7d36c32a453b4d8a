package io.bytea.internal.file.load;

import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.columnar.ColumnarFile;
import io.bytea.internal.file.columnar.ColumnarRows;
import io.bytea.internal.file.delimited.CsvDialect;
import io.bytea.internal.file.delimited.DelimitedRows;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.json.JsonRows;
import io.bytea.internal.file.orc.OrcColumns;
import io.bytea.internal.file.parquet.ParquetFile;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.postgres.BinaryRows;
import io.bytea.internal.file.postgres.Dumps;
import io.bytea.internal.file.postgres.PostgresText;
import io.bytea.internal.file.vertica.NativeRows;
import io.bytea.internal.file.vertica.VerticaText;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a file with the reader for its type. */
public final class Readers {
    private Readers() {}

    /** The storage is for the folder that the option {@code rejects} names, if it does. */
    public static LoadReader open(LoadPlan plan, Split split, Storage storage) {
        try {
            if (!plan.options().includes(split.file().path())) {
                return LoadReader.passingOver(plan, split, storage);
            }
            OpenFile file = new OpenFile(split.file());
            try {
                split.file().requireUnchanged(storage);
                FileType type = typeOf(plan.options(), file, split.file().path());
                return new LoadReader(plan, type, split, file, source(plan.forType(type), type, file, split), storage);
            } catch (IOException | RuntimeException failure) {
                file.close();
                throw failure;
            }
        } catch (IOException | RuntimeException failure) {
            throw LoadReader.fileError(split.file(), null, failure);
        }
    }

    private static FileType typeOf(LoadOptions options, OpenFile file, String path) throws IOException {
        FileType type = options.typeOf(path, file.start());
        // Some programs put the codec of a Parquet or ORC file's pages at the end of its name.
        if (!type.isColumnar() && file.compression() == Compression.NONE && Compression.isNamedCompressed(path)) {
            throw new IOException(
                    "its name says that it is compressed, but it does not start as gzip, bzip2, zstd, xz, lz4 or zip do");
        }
        return type;
    }

    private static RowSource source(LoadPlan plan, FileType type, OpenFile file, Split split) throws IOException {
        return switch (type) {
            case PARQUET, ORC ->
                ColumnarRows.open(
                        plan,
                        openColumnar(type, file, plan.options(), plan.zone()),
                        split,
                        file.compression() != Compression.NONE);
            case CSV -> new DelimitedRows(plan, CsvDialect.CSV.as(plan.options().writtenBy()), file, split);
            case TSV -> new DelimitedRows(plan, CsvDialect.TSV.as(plan.options().writtenBy()), file, split);
            case POSTGRES -> new DelimitedRows(plan, new PostgresText(), file, split);
            case POSTGRES_BINARY -> new BinaryRows(plan, file, split);
            case PG_DUMP -> Dumps.open(plan, file, split);
            case VERTICA -> new DelimitedRows(plan, new VerticaText(), file, split);
            case JSON -> JsonRows.open(plan, file, split);
            case NATIVE -> new NativeRows(plan, file, split);
        };
    }

    /** What a file says of itself. */
    public record Description(
            FileType type,
            boolean compressed,
            List<Field> columns,
            @Nullable String sparksSchema) {}

    public static Description describe(LoadOptions options, SourceFile file) {
        try (OpenFile opened = new OpenFile(file)) {
            return describe(options, typeOf(options, opened, file.path()), opened);
        } catch (IOException | RuntimeException failure) {
            throw LoadReader.fileError(file, null, failure);
        }
    }

    /** Returns the names of the columns of a Parquet or ORC file, and null for any other. */
    public static @Nullable List<String> storedNames(LoadOptions options, SourceFile file) {
        try (OpenFile opened = new OpenFile(file)) {
            FileType type = typeOf(options, opened, file.path());
            return type.isColumnar()
                    ? describe(options, type, opened).columns().stream()
                            .map(Field::name)
                            .toList()
                    : null;
        } catch (IOException | RuntimeException failure) {
            throw LoadReader.fileError(file, null, failure);
        }
    }

    private static Description describe(LoadOptions options, FileType type, OpenFile file) throws IOException {
        if (type == FileType.PG_DUMP) {
            return new Description(type, file.compression() != Compression.NONE, Dumps.fields(options, file), null);
        }
        if (!type.isColumnar()) {
            throw LoadOptions.invalid("a file of type " + Choices.nameOf(type)
                    + " does not name its columns' types; give a column list or a schema");
        }
        try (ColumnarFile stored = openColumnar(type, file, options, ZoneOffset.UTC)) {
            return new Description(
                    type, file.compression() != Compression.NONE, stored.fields(), stored.sparksSchema());
        }
    }

    private static ColumnarFile openColumnar(FileType type, OpenFile file, LoadOptions options, ZoneId zone)
            throws IOException {
        OpenFile plain = file.unpacked();
        return type == FileType.PARQUET
                ? new ParquetFile(plain, options.maxRecordSize(), zone)
                : new OrcColumns(plain, zone);
    }
}
