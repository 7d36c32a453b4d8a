package io.bytea.internal.file.dump;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.dump.index.DumpIndex;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.SourceFile;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Indexes the dump of a file source while a statement is planned: once, however often the engine asks for a scan. */
public final class DumpPlanner {
    private final @Nullable String path;
    private final Storage storage;
    private boolean hasLooked;
    private boolean isFolder;
    private @Nullable DumpTable table;

    public DumpPlanner(@Nullable String path, Storage storage) {
        this.path = path;
        this.storage = storage;
    }

    /** Returns null if the path is anything but one dump. */
    public @Nullable DumpScan plan(LoadPlan plan) {
        if (path != null && !hasLooked && plan.options().mayBeDump(path)) {
            try {
                look(storage.qualified(path), plan.options());
            } catch (IOException | RuntimeException failure) {
                throw CorruptFileErrors.at(plan.options().label(path), failure);
            }
        }
        hasLooked = true;
        return table == null
                ? null
                : table.scan(
                        plan.forType(FileType.PG_DUMP), isFolder ? DumpScan.Splits.OF_FOLDER : DumpScan.Splits.OF_FILE);
    }

    private void look(String qualified, LoadOptions options) throws IOException {
        SourceFile main = DumpIndex.mainFile(qualified, storage);
        // A pipe has no length, and a look would take its first bytes.
        if (main != null && main.length() > 0 && options.includes(main.path())) {
            isFolder = requireNonNull(storage.find(qualified)).isFolder();
            try (OpenFile file = new OpenFile(main)) {
                table = DumpIndex.isDump(options, file) ? new DumpFormat(storage).table(options, file) : null;
            }
        }
    }
}
