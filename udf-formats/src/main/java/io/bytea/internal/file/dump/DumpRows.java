package io.bytea.internal.file.dump;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.Batch;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.dump.section.DumpFiles;
import io.bytea.internal.file.dump.section.Extent;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of some parts of a table, one part after another. */
final class DumpRows implements RowSource {
    private final DumpScan scan;
    private final Iterator<DumpScan.Part> parts;
    private final DumpFiles files;
    private DumpScan.@Nullable Part part;
    private @Nullable RecordSource rows;
    private long rowsBefore;

    DumpRows(DumpScan scan, List<DumpScan.Part> parts, DumpFiles files) {
        this.scan = scan;
        this.parts = parts.iterator();
        this.files = files;
    }

    @Override
    public @Nullable Batch read(List<Reject> rejects) throws IOException {
        Batch batch = rows == null ? null : rows.read(rejects);
        while (batch == null && parts.hasNext()) {
            closeRows();
            part = parts.next();
            rows = part.section().open(part.columns(), files);
            batch = rows.read(rejects);
        }
        for (int i = 0; batch != null && i < batch.size(); i++) {
            batch.positions()[i] += rowsBefore;
        }
        return batch;
    }

    private void closeRows() throws IOException {
        RecordSource last = rows;
        rows = null;
        if (last != null) {
            rowsBefore += last.rowsRead();
            last.close();
        }
    }

    @Override
    public Location location() {
        return rows == null ? new Location("row", 1) : rows.location();
    }

    @Override
    public String place(String file, Location location) {
        if (part == null) {
            return file;
        }
        Extent extent = part.section().extent();
        String holder = extent.inFolder()
                ? DumpFiles.folderOf(scan.path()) + extent.name()
                : extent.name().isEmpty() ? file : file + ", file " + extent.name();
        return holder + ", table " + Excerpt.of(part.table()) + ", " + location;
    }

    @Override
    public @Nullable String advice(BadRow bad) {
        if (scan.splits() != DumpScan.Splits.OWN) {
            return null;
        }
        boolean isOfType = bad.isBadValue() && !SqlState.FEATURE_NOT_SUPPORTED.isOf(bad.error());
        return Objects.requireNonNullElse(
                isOfType ? scan.advice().get(bad.column()) : null, "Fix the row in the dump, or make the dump again");
    }

    @Override
    public String rejectsScope() {
        return scan.table();
    }

    @Override
    public void close() throws IOException {
        try (files) {
            closeRows();
        }
    }
}
