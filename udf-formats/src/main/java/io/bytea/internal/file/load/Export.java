package io.bytea.internal.file.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.batch.RecordWriter;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.FileType.Trait;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one file. An engine fills the first row of {@link #columns} and calls {@link #writeRow}, again and again. */
public final class Export {
    private static final int PASSED_ON_AT = 1 << 16;
    private static final int COUNTED_AT_ONCE = 1 << 10;
    private static final LongAdder ROWS_WRITTEN = new LongAdder();
    private static final LongAdder BYTES_WRITTEN = new LongAdder();

    private final LoadPlan plan;
    private final RecordWriter writer;
    private final ColumnBuilder[] columns;
    private final Output out = new Output();
    private final OutputStream stream;
    private final @Nullable Writer transcoder;
    private long rowNumber;

    /** The caller closes the file. */
    public Export(LoadPlan plan, OutputStream file) throws IOException {
        this.plan = plan;
        FileType type = requireNonNull(plan.options().type());
        writer = requireNonNull(FileFormats.of(type).writer(plan));
        columns = RecordSource.builders(plan, 1);
        stream = plan.options().compression().compress(new FilterOutputStream(file) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                file.write(bytes, offset, length);
                BYTES_WRITTEN.add(length);
            }

            @Override
            public void close() throws IOException {
                flush();
            }
        });
        String encoding = plan.options().encoding();
        transcoder = encoding == null || type.has(Trait.ONE_SPLIT) || encoding.equals(UTF_8.name())
                ? null
                : new OutputStreamWriter(stream, Charset.forName(encoding).newEncoder());
        writer.startFile(out);
    }

    /** Writes a task's rows under a name of the attempt's own, and renames the file once it is whole. Returns their number. */
    public static <R> long writePart(
            LoadPlan plan,
            Storage storage,
            String attempt,
            String part,
            Iterator<R> rows,
            BiConsumer<R, ColumnBuilder[]> fill)
            throws IOException {
        if (!rows.hasNext()) {
            return 0;
        }
        long count = 0;
        try (OutputStream file = storage.create(attempt)) {
            Export export = new Export(plan, file);
            for (; rows.hasNext(); count++) {
                fill.accept(rows.next(), export.columns);
                export.writeRow();
            }
            export.finish();
        }
        storage.replace(attempt, part);
        return count;
    }

    /** About how many rows the writers have written in this JVM, for showing progress. */
    public static long totalRowsWritten() {
        return ROWS_WRITTEN.sum();
    }

    public static long totalBytesWritten() {
        return BYTES_WRITTEN.sum();
    }

    /** Refuses options and columns that no row could be written with. */
    public static LoadPlan plan(Map<String, String> options, List<Field> fields, ZoneId zone) {
        LoadPlan plan =
                LoadPlan.of(options, fields, IntStream.range(0, fields.size()).toArray(), List.of(), zone);
        LoadOptions parsed = plan.options();
        FileType type = parsed.type();
        if (parsed.pathRegex() != null) {
            throw LoadOptions.invalid(
                    "a table with the option path-regex, such as an external table, is only for reading; write with COPY ... TO");
        }
        if (type == null || type.has(Trait.COLUMNAR) || type == FileType.PG_DUMP) {
            throw LoadOptions.invalid(
                    "to write, set the option type to postgres, postgres-binary, csv, tsv, json, vertica or native; for Parquet and ORC use the engine's own format");
        }
        if (parsed.skip() > 0) {
            throw LoadOptions.invalid(
                    "the option skip would drop rows from what is written here; leave it out, and for a line of names set header to true");
        }
        for (Column column : plan.columns()) {
            boolean isArray = column.type().is(Kind.ARRAY) && type != FileType.NATIVE;
            if (!(isArray ? column.type().part(0) : column.type()).isScalar()) {
                throw SqlState.FEATURE_NOT_SUPPORTED.error(
                        "column " + Excerpt.of(column.name()) + ": a file of type " + Choices.nameOf(type)
                                + " cannot hold this " + column.type() + "; turn it into a string first");
            }
        }
        LoadPlan typed = plan.forType(type);
        // A writer checks its options when it is made.
        FileFormats.of(type).writer(typed);
        return typed;
    }

    /** NATIVE has a fixed width for a column that is declared {@code CHAR(n)}. Takes the lengths of those by name. */
    public static Map<String, String> withCharLengths(Map<String, String> options, Map<String, Integer> lengths) {
        Map<String, String> all = new HashMap<>(options);
        lengths.forEach((name, length) -> {
            String key = "column." + name + ".type";
            if (LoadOptions.of(options).type() == FileType.NATIVE
                    && options.keySet().stream().noneMatch(key::equalsIgnoreCase)) {
                all.put(key, "char(" + length + ")");
            }
        });
        return all;
    }

    /** For a file's name. */
    public static String extension(LoadOptions options) {
        return requireNonNull(options.type()).extension()
                + options.compression().suffix();
    }

    /** What they point to need only last until the row is written. */
    public ColumnBuilder[] columns() {
        return columns;
    }

    public void writeRow() throws IOException {
        if (++rowNumber % COUNTED_AT_ONCE == 0) {
            ROWS_WRITTEN.add(COUNTED_AT_ONCE);
        }
        int start = out.size();
        int column = 0;
        try {
            writer.startRow(out);
            for (; column < columns.length; column++) {
                writer.writeValue(column, columns[column], 0, out);
            }
            writer.endRow(out);
            checkRow(out.since(start));
        } catch (ByteaException error) {
            String name = column < columns.length
                    ? ", column " + Excerpt.of(plan.columns().get(column).name())
                    : "";
            throw new ByteaException(
                    "cannot write row " + rowNumber + " of a file" + name + ": " + error.getMessage(),
                    error.sqlState());
        }
        if (out.size() >= PASSED_ON_AT) {
            passOn();
        }
    }

    private void checkRow(Text row) {
        if (row.length() > plan.options().maxRecordSize()) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                    "it could not be read back, being larger than the option max-record-size allows; raise that");
        }
        String encoding = transcoder == null ? null : plan.options().encoding();
        if (encoding != null && Charsets.convertTo(row, Charset.forName(encoding), ErrorMode.GIVE_NULL) == null) {
            throw SqlState.UNTRANSLATABLE_CHARACTER.error(
                    "it has a character that " + encoding + " lacks; set the option encoding to UTF-8");
        }
    }

    private void passOn() throws IOException {
        Text bytes = out.since(0);
        if (transcoder == null) {
            stream.write(bytes.array(), 0, bytes.length());
        } else {
            transcoder.write(bytes.toString());
        }
        out.clear();
    }

    public void finish() throws IOException {
        writer.endFile(out);
        passOn();
        (transcoder == null ? stream : transcoder).close();
    }
}
