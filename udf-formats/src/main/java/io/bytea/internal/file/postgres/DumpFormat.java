package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.batch.FileFormat;
import io.bytea.internal.file.batch.RowSource;
import io.bytea.internal.file.delimited.SectionRows;
import io.bytea.internal.file.delimited.TextDialect;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.Split;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.IOException;

/** One table of pg_dump's plain or custom output. */
public final class DumpFormat implements FileFormat {

    /** The first split gets all the rows. */
    @Override
    public RowSource open(LoadPlan plan, OpenFile file, Split split) throws IOException {
        if (split.start() > 0) {
            return RowSource.empty();
        }
        DumpContents contents = contents(plan.options(), file);
        DumpContents.Table table = contents.choose(plan.options().dump().table());
        SectionRows.Section section = new SectionRows.Section(
                io.bytea.internal.file.plan.Names.locate(plan, table.columns(), ""),
                table.columns().size(),
                table.charset().name(),
                true,
                (line, offset) -> new RowSource.Location("row", line));
        return new SectionRows(plan, section, data(table).open());
    }

    @Override
    public Schema schema(LoadOptions options, OpenFile file) throws IOException {
        DumpContents contents = contents(options, file);
        DumpContents.Table table = contents.choose(options.dump().table());
        data(table);
        return new Schema(contents.fields(table), null);
    }

    private static DumpContents contents(LoadOptions options, OpenFile file) throws IOException {
        return new String(file.start(), ISO_8859_1).startsWith(CustomDump.SIGNATURE)
                ? CustomDump.read(file)
                : PlainDump.read(file, options.maxRecordSize());
    }

    private static DumpContents.Data data(DumpContents.Table table) {
        if (table.data() == null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the rows of " + Excerpt.of(table.name().toString())
                            + " are INSERT statements; make the dump without --inserts, --column-inserts and --rows-per-insert");
        }
        return table.data();
    }
}
