package io.bytea.internal.sql.copy;

import static java.util.stream.Collectors.joining;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.io.Compression;
import io.bytea.internal.file.io.LocalPaths;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.Export;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.statement.Statement.CopyTo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Carries out a {@code COPY ... TO}. The job writes into a hidden folder, from which its files are renamed. */
record CopyOut(CopyTo copy, EngineAdapter engine, TemporaryResources temporary) {
    private static final Map<String, String> COMPRESSIONS =
            Map.of("gz", "gzip", "gzip", "gzip", "zst", "zstd", "zstd", "zstd", "bz2", "bzip2", "bzip2", "bzip2");

    /** Returns the number of rows written. */
    long run() throws IOException {
        String path = copy.path();
        if (path == null || path.isEmpty()) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    path == null
                            ? "TO STDOUT is for the bytea command only; name a file"
                            : "the path is empty; name a file");
        }
        boolean oneFile = !path.endsWith("/");
        String target = target(path, oneFile);
        EngineAdapter.Query query = engine.query(copy.query() == null ? selection() : copy.query());
        Map<String, String> options = options(query.names(), oneFile ? path : "");
        LoadPlan plan = Export.plan(options, query.fields(), ZoneOffset.UTC);
        String beside = oneFile ? Inputs.parentOf(target) + "/" : target;
        // Flink's sink would take a backslash for a slash.
        String staging = beside.contains("\\") ? temporary.sharedFolder() : temporary.folderIn(beside);
        boolean replaces = oneFile && engine.storage().find(target) != null;
        if (replaces) {
            engine.storage().createFolder(staging);
            engine.storage().copyAccess(target, staging);
        }
        EngineAdapter.Written written = query.write(staging, options, oneFile);
        List<String> parts = partsOf(written, staging);
        engine.storage().createFolder(beside);
        if (oneFile) {
            String file = onlyPart(staging, parts, plan);
            if (replaces) {
                engine.storage().copyAccess(target, file);
            }
            engine.storage().replace(file, target);
        } else {
            publish(staging, parts, target + "/part-" + temporary.id + "-", Export.extension(plan.options()));
        }
        return written.rows();
    }

    private List<String> partsOf(EngineAdapter.Written written, String staging) throws IOException {
        List<String> parts = engine.storage().list(staging).stream()
                .map(Storage.Entry::name)
                .filter(name -> name.startsWith("part-"))
                .sorted()
                .toList();
        if (parts.size() < written.fewestParts()) {
            throw SqlState.IO_ERROR.error(
                    "the job wrote " + written.rows() + " rows to " + staging
                            + ", but not all of its files are there, so the target is as it was; name a place that the client and the cluster share");
        }
        return parts;
    }

    private String target(String path, boolean oneFile) throws IOException {
        String target = engine.storage().absolute(path);
        Inputs.refuseDevice(target);
        Storage.Entry existing = engine.storage().find(target);
        if (existing != null && existing.isFolder() == oneFile) {
            throw LoadOptions.invalid(
                    oneFile
                            ? path + " is a folder; end the path with / to write parts into it"
                            : path + " is a file; leave out the last / to replace it");
        }
        if (existing == null) {
            requireFolderAbove(target);
        }
        Path local = LocalPaths.of(target);
        return existing != null && local != null && Files.isSymbolicLink(local) ? "file:" + local.toRealPath() : target;
    }

    private void requireFolderAbove(String target) throws IOException {
        String above = target;
        Storage.Entry entry = null;
        while (entry == null && LoadOptions.withoutHost(above).lastIndexOf('/') > 0) {
            above = Inputs.parentOf(above);
            entry = engine.storage().find(above);
        }
        if (entry != null && !entry.isFolder()) {
            throw LoadOptions.invalid("cannot write " + copy.path() + ": " + LoadOptions.withoutHost(above)
                    + " is a file, not a folder; name another path");
        }
    }

    private String selection() {
        List<EngineAdapter.TableColumn> table = StatementRunner.columnsOf(engine, copy.table());
        List<String> names = copy.columns().isEmpty()
                ? table.stream().map(EngineAdapter.TableColumn::name).toList()
                : copy.columns().stream()
                        .map(name -> StatementRunner.find(table, name).name())
                        .toList();
        StatementRunner.requireDistinct(names);
        return "SELECT " + names.stream().map(Dialect::quoteName).collect(joining(", ")) + " FROM "
                + Dialect.quoteName(copy.table());
    }

    private Map<String, String> options(List<String> columns, String file) {
        Map<String, String> options = copy.options().forColumns(columns);
        if (Setting.style(engine.settings()) == ByteaStyle.ESCAPE
                && List.of("postgres", "csv", "tsv").contains(options.get("type"))) {
            options.put("format", "escape");
        }
        String suffix = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String compression = Compression.isNamedCompressed(file) ? COMPRESSIONS.get(suffix) : "none";
        if (compression == null) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "cannot write " + file + ": " + suffix + " is not written; end the name with .gz, .zst or .bz2");
        }
        options.put("compression", compression);
        return options;
    }

    /** An engine writes no file if there are no rows, but the header or the signature is still due. */
    private String onlyPart(String staging, List<String> parts, LoadPlan plan) throws IOException {
        if (parts.size() > 1) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the job's checkpoints cut the file into parts; run it in batch mode, or end the path with / to keep the parts");
        }
        if (!parts.isEmpty()) {
            return staging + "/" + parts.get(0);
        }
        try (OutputStream file = engine.storage().create(staging + "/empty")) {
            new Export(plan, file).finish();
        }
        return staging + "/empty";
    }

    private void publish(String staging, List<String> parts, String prefix, String extension) throws IOException {
        Map<String, String> moves = new LinkedHashMap<>();
        parts.forEach(part -> moves.put(staging + "/" + part, prefix + "%05d".formatted(moves.size()) + extension));
        engine.storage().renameAll(moves);
    }
}
