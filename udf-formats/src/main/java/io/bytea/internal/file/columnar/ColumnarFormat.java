package io.bytea.internal.file.columnar;

import io.bytea.internal.file.batch.FileFormat;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Parquet or ORC. */
public record ColumnarFormat(Opener opener) implements FileFormat {
    /** Reads the footer of a file that is not compressed as a whole. */
    public interface Opener {
        ColumnarFile open(OpenFile file, LoadOptions options, ZoneId zone) throws IOException;
    }

    @Override
    public RowSource open(LoadPlan plan, OpenFile file, Split split) throws IOException {
        return ColumnarRows.open(
                plan,
                opener.open(file.unpacked(), plan.options(), plan.zone()),
                split,
                file.compression() != Compression.NONE);
    }

    @Override
    public Schema schema(LoadOptions options, OpenFile file) throws IOException {
        try (ColumnarFile stored = opener.open(file.unpacked(), options, ZoneOffset.UTC)) {
            return new Schema(stored.fields(), stored.sparksSchema());
        }
    }
}
