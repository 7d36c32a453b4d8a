package io.bytea.internal.file.batch;

import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the files of one {@link FileType}. */
public interface FileFormat {
    /** The columns that a file declares itself. */
    record Schema(List<Field> columns, @Nullable String sparksSchema) {}

    /** The file is not the source's to close. */
    RowSource open(LoadPlan plan, OpenFile file, Split split) throws IOException;

    /** Returns null if the format is only read. */
    default @Nullable RecordWriter writer(LoadPlan plan) {
        return null;
    }

    /** Returns null if the format does not store its columns' types. */
    default @Nullable Schema schema(LoadOptions options, OpenFile file) throws IOException {
        return null;
    }
}
