package io.bytea.internal.sql.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.type.SqlType.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Stores each table as a folder of Parquet files. It is written under a hidden name, and then renamed. */
record FolderTarget(String root, Storage storage, CatalogAdapter catalogs) implements ImportTarget {
    /** Has the mark, and on a second line the hidden name that the folder had. */
    private static final String MARK_FILE = "/_bytea_import";

    private static final int LONGEST_MARK_FILE = 1024;

    static FolderTarget of(String folder, @Nullable String format, CatalogAdapter catalogs) throws IOException {
        if (format != null && !format.equalsIgnoreCase("parquet")) {
            throw LoadOptions.invalid("a folder gets Parquet; for " + Excerpt.of(format) + ", name a catalog after TO");
        }
        Storage storage = catalogs.storage();
        String root = folder.isEmpty() ? "" : storage.absolute(folder);
        Storage.Entry entry = root.isEmpty() ? null : storage.find(root);
        if (root.isEmpty() || (entry != null && !entry.isFolder())) {
            throw LoadOptions.invalid(Excerpt.of(folder) + " is no folder; name one after TO");
        }
        return new FolderTarget(root, storage, catalogs);
    }

    @Override
    public boolean hasPlainNames() {
        return false;
    }

    @Override
    public List<String> notesOn(DumpTable table) {
        return table.fields().stream()
                .filter(column ->
                        !catalogs.marksZonesInParquet() && column.type().holds(part -> part.is(Kind.TIMESTAMP_LTZ)))
                .map(column -> "column " + column.name() + ": stored as the time in UTC, without a zone")
                .toList();
    }

    private String in(TableName table, String name) {
        return root + "/" + table.schema() + "/" + name;
    }

    private static String stagingPrefix(TableName table) {
        return "." + table.name() + ".bytea-";
    }

    @Override
    public OptionalLong finished(TableName name, String fingerprint) throws IOException {
        String folder = in(name, name.name());
        if (storage.find(folder) == null) {
            return OptionalLong.empty();
        }
        List<String> lines = List.of("", "");
        if (storage.find(folder + MARK_FILE) != null) {
            try (SourceFile.Handle file =
                    storage.file(folder + MARK_FILE).opener().open()) {
                lines = List.of(
                        (new String(file.stream().readNBytes(LONGEST_MARK_FILE), UTF_8) + "\n").split("\n", -1));
            }
        }
        ImportMark mark = ImportMark.require(lines.get(0), fingerprint, "the folder " + folder);
        // An object store renames file by file, so a kill can leave both folders.
        if (lines.get(1).startsWith(stagingPrefix(name)) && storage.find(in(name, lines.get(1))) != null) {
            storage.delete(folder);
            return OptionalLong.empty();
        }
        return OptionalLong.of(mark.rows());
    }

    @Override
    public long store(TableName name, String fingerprint, ImportQuery query) throws IOException {
        String hidden = stagingPrefix(name) + UUID.randomUUID();
        String staging = in(name, hidden);
        String folder = in(name, name.name());
        try (Closeable ignored = () -> storage.delete(staging)) {
            long rows = catalogs.writeParquet(staging, query.columns(), query::sql);
            // Flink gives its files no extension.
            for (Storage.Entry file : storage.list(staging)) {
                if (!Storage.isHidden(file.name()) && !file.name().endsWith(".parquet")) {
                    storage.replace(staging + "/" + file.name(), staging + "/" + file.name() + ".parquet");
                }
            }
            try (OutputStream mark = storage.create(staging + MARK_FILE)) {
                mark.write((new ImportMark(fingerprint, rows) + "\n" + hidden + "\n").getBytes(UTF_8));
            }
            if (storage.find(folder) != null || !storage.rename(staging, folder)) {
                throw SqlState.IO_ERROR.error(
                        "the files cannot be moved to " + folder + "; has something else made it meanwhile?");
            }
            return rows;
        }
    }

    @Override
    public void removeLeftovers(TableName name) throws IOException {
        for (Storage.Entry entry : storage.list(in(name, ""))) {
            if (entry.name().startsWith(stagingPrefix(name))) {
                storage.delete(in(name, entry.name()));
            }
        }
    }
}
