package io.bytea.internal.sql.copy;

import io.bytea.internal.sql.dialect.Setting;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** What one statement makes on its way, and removes at its end. */
final class TemporaryResources implements Closeable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final EngineAdapter engine;
    private final List<String> folders = new ArrayList<>();
    private final List<String> tables = new ArrayList<>();

    final String id = UUID.randomUUID().toString().replace("-", "").substring(0, 12);

    TemporaryResources(EngineAdapter engine) {
        this.engine = engine;
    }

    /** Names a new hidden folder inside another. */
    String folderIn(String parent) {
        String folder = parent + (parent.endsWith("/") ? "" : "/") + ".bytea-" + id + "-" + folders.size();
        folders.add(folder);
        return folder;
    }

    /** Names a new folder that the tasks can reach. */
    String sharedFolder() throws IOException {
        return folderIn(engine.storage().absolute(engine.sharedFolder()));
    }

    /** Names a folder for the rejects of a statement that names none. It stays. */
    String usualRejects() throws IOException {
        String setting = Setting.BYTEA_REJECTS.in(engine.settings());
        String parent = setting == null ? engine.sharedFolder() + "/bytea-rejects" : setting;
        return engine.storage().absolute(parent + "/" + TIME.format(Instant.now()) + "-" + id);
    }

    /** Returns the name of a new temporary table. */
    String table(String columns, EngineAdapter.Source source) {
        String name = "bytea_copy_" + id + "_" + tables.size();
        engine.createTemporaryTable(name, columns, source);
        tables.add(name);
        return name;
    }

    /** The statement has succeeded or failed by now, and that must stay its outcome. */
    @Override
    public void close() {
        tables.forEach(engine::dropTemporaryTable);
        for (String folder : folders) {
            try {
                engine.storage().delete(folder);
            } catch (IOException failure) {
                engine.warn("cannot remove the temporary folder " + folder + ": " + failure.getMessage());
            }
        }
    }
}
