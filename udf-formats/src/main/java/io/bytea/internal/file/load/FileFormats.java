package io.bytea.internal.file.load;

import io.bytea.internal.file.batch.FileFormat;
import io.bytea.internal.file.batch.RecordWriter;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.columnar.ColumnarFormat;
import io.bytea.internal.file.delimited.DelimitedRows;
import io.bytea.internal.file.delimited.DelimitedWriter;
import io.bytea.internal.file.delimited.TextDialect;
import io.bytea.internal.file.dump.DumpFormat;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.json.JsonRows;
import io.bytea.internal.file.json.JsonWriter;
import io.bytea.internal.file.orc.OrcColumns;
import io.bytea.internal.file.parquet.ParquetFile;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.file.plan.WrittenBy;
import io.bytea.internal.file.postgres.BinaryRows;
import io.bytea.internal.file.postgres.BinaryWriter;
import io.bytea.internal.file.vertica.NativeRows;
import io.bytea.internal.file.vertica.NativeWriter;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the implementation of each file type. */
final class FileFormats {
    private FileFormats() {}

    /** A dump is more than its one file, and is never written. */
    static FileFormat forReading(FileType type, Storage storage) {
        return type == FileType.PG_DUMP ? new DumpFormat(storage) : of(type);
    }

    static FileFormat of(FileType type) {
        return switch (type) {
            case PARQUET ->
                new ColumnarFormat((file, options, zone) -> new ParquetFile(file, options.maxRecordSize(), zone));
            case ORC -> new ColumnarFormat((file, options, zone) -> new OrcColumns(file, zone));
            case CSV -> delimited(program -> TextDialect.csv(",", program));
            case TSV -> delimited(program -> TextDialect.csv("\t", program));
            case POSTGRES -> delimited(program -> TextDialect.POSTGRES);
            case VERTICA -> delimited(program -> TextDialect.VERTICA);
            case JSON -> new RowFormat(JsonRows::open, JsonWriter::new);
            case POSTGRES_BINARY -> new RowFormat(BinaryRows::new, BinaryWriter::new);
            case NATIVE -> new RowFormat(NativeRows::new, NativeWriter::new);
            case PG_DUMP -> throw new IllegalArgumentException("a dump is only read");
        };
    }

    private static FileFormat delimited(Function<@Nullable WrittenBy, TextDialect> dialect) {
        return new RowFormat(
                (plan, file, split) ->
                        new DelimitedRows(plan, dialect.apply(plan.options().writtenBy()), file, split),
                plan -> new DelimitedWriter(plan, dialect.apply(plan.options().writtenBy())));
    }

    /** A format that is read and written a row at a time. */
    private record RowFormat(FileFormat reader, Function<LoadPlan, RecordWriter> writers) implements FileFormat {
        @Override
        public RowSource open(LoadPlan plan, OpenFile file, Split split) throws IOException {
            return reader.open(plan, file, split);
        }

        @Override
        public RecordWriter writer(LoadPlan plan) {
            return writers.apply(plan);
        }
    }
}
