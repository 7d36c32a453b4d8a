package io.bytea.internal.file.dump;

import io.bytea.internal.file.batch.FileFormat;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.dump.index.DumpIndex;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;

/** One table of a dump, for the file source and {@code COPY}. */
public record DumpFormat(Storage storage) implements FileFormat {
    /** For a dump that {@link DumpPlanner} did not see, as among the files of a pattern. The first split gets all the rows. */
    @Override
    public RowSource open(LoadPlan plan, OpenFile file, Split split) throws IOException {
        if (split.start() > 0) {
            return RowSource.empty();
        }
        DumpTable table = table(plan.options(), file);
        try (DumpFiles files = new DumpFiles(storage, split.file().path(), file)) {
            DumpScan scan = DumpScan.of(table, plan, DumpScan.Splits.OF_FILE, files);
            return scan.open(scan.parts(), file, storage);
        }
    }

    @Override
    public Schema schema(LoadOptions options, OpenFile file) throws IOException {
        DumpTable table = table(options, file).requireTable();
        table.warnOfMissingTypes();
        return new Schema(table.fields(), null);
    }

    DumpTable table(LoadOptions options, OpenFile file) throws IOException {
        DumpIndex index = DumpIndex.of(file, options, storage);
        AttachedDump.check(index, options);
        DumpTable table = new DumpTable(index, new TableChoice(index, options).choose(), false, options, storage);
        table.doubts().forEach(table::warn);
        return table;
    }
}
