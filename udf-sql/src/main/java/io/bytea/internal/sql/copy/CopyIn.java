package io.bytea.internal.sql.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.load.Readers;
import io.bytea.internal.file.plan.DumpOptions;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.Input;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out a {@code COPY ... FROM}: one job, which inserts what bytea's source reads. */
record CopyIn(CopyFrom copy, EngineAdapter engine, TemporaryResources temporary) {
    /** The name of the file that holds the data of STDIN while it is loaded, here and in the command. */
    private static final String STDIN = "STDIN";

    /** Returns the numbers of rows loaded and rejected. */
    List<Long> run() throws IOException {
        List<EngineAdapter.TableColumn> columns = StatementRunner.columnsOf(engine, copy.table());
        List<Inputs.Found> inputs = new ArrayList<>();
        for (Input input : copy.inputs().isEmpty() ? List.of(spool()) : copy.inputs()) {
            inputs.add(new Inputs(engine.storage()).find(input, temporary));
        }
        ColumnMapping mapping =
                new ColumnMapping(copy, columns, storedNames(inputs.get(0).firstFile()), engine);
        RejectedRows rejects = copy.badRows().setAside() ? new RejectedRows(copy.badRows(), engine, temporary) : null;
        List<String> sources = new ArrayList<>();
        for (Inputs.Found input : inputs) {
            Map<String, String> options = new HashMap<>(mapping.options());
            options.putAll(input.source().options());
            options.put(LoadOptions.ADVICE, copy.badRows().advice());
            List<String> table = copy.table();
            options.put(
                    DumpOptions.TARGET,
                    (table.size() > 1 ? table.get(table.size() - 2) : "") + "." + table.get(table.size() - 1));
            if (rejects != null) {
                options.put("rejects", rejects.folder);
            }
            // The data was a string, which has been written as UTF-8.
            if (copy.inputs().isEmpty()) {
                options.remove("encoding");
            }
            if (input.source().path().endsWith("/" + STDIN)) {
                options.put(LoadOptions.FILE_LABEL, STDIN);
            }
            sources.add(temporary.table(
                    mapping.definitions(),
                    new EngineAdapter.Source(input.source().path(), options)));
        }
        long loaded;
        try {
            loaded = engine.insert(
                    copy.table(),
                    mapping.insertion(sources, copy.table().get(copy.table().size() - 1), copy.condition()));
        } catch (Exception failure) {
            if (rejects != null) {
                rejects.deliver();
            }
            throwIfByteas(failure);
            throw failure;
        }
        return List.of(loaded, rejects == null ? 0 : rejects.deliver());
    }

    private Input spool() throws IOException {
        String file = temporary.sharedFolder() + "/" + STDIN;
        try (Writer out = new OutputStreamWriter(engine.storage().create(file), UTF_8.newEncoder())) {
            out.write(copy.data());
        }
        return Input.of(file);
    }

    /** Null unless the file is Parquet or ORC. */
    private @Nullable List<String> storedNames(@Nullable String file) throws IOException {
        String type = copy.options().general().get("type");
        if (file == null || !(type == null || type.equals("parquet") || type.equals("orc"))) {
            return null;
        }
        LoadOptions options = LoadOptions.of(type == null ? Map.of() : Map.of("type", type));
        return Readers.storedNames(options, engine.storage().file(file), engine.storage());
    }

    /** The engines wrap a task's error in several of their own. */
    private static void throwIfByteas(Exception failure) {
        for (Throwable link = failure; link != null; link = link.getCause()) {
            if (link instanceof ByteaException error) {
                ByteaException unwrapped = SqlState.withMessage(error, error.getMessage());
                unwrapped.addSuppressed(failure);
                throw unwrapped;
            }
        }
    }
}
