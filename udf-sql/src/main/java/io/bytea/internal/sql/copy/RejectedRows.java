package io.bytea.internal.sql.copy;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.load.Rejects;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.statement.Statement.BadRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The rejects of one {@code COPY}. They gather in a folder of their own, where they can be counted, and then go where they were asked for. */
final class RejectedRows {
    private final BadRows wanted;
    private final EngineAdapter engine;
    private final TemporaryResources temporary;
    private final List<String> destinations = new ArrayList<>();

    final String folder;

    RejectedRows(BadRows wanted, EngineAdapter engine, TemporaryResources temporary) throws IOException {
        this.wanted = wanted;
        this.engine = engine;
        this.temporary = temporary;
        for (String given : wanted.folders()) {
            Storage.Entry entry = given.isEmpty() ? null : engine.storage().find(given);
            if (given.isEmpty() || (entry != null && !entry.isFolder())) {
                throw LoadOptions.invalid(
                        "rejected rows go into a folder, and " + Excerpt.of(given) + " is none; name another path");
            }
            destinations.add(engine.storage().absolute(given));
        }
        if (!wanted.table().isEmpty()) {
            engine.createTable(
                    "CREATE TABLE IF NOT EXISTS %s (`file_name` STRING, `row_number` BIGINT, `byte_offset` BIGINT, `column_name` STRING, `rejected_reason` STRING, `sqlstate` STRING, `rejected_data` %s)"
                            .formatted(
                                    Dialect.quoteName(wanted.table()),
                                    engine.dialect().engine().binaryType()));
        }
        folder = destinations.isEmpty() ? temporary.usualRejects() : destinations.get(0) + "/.bytea-" + temporary.id;
    }

    /** Returns how many there are. The load has ended, so a failure here only leaves them where they are. */
    long deliver() throws IOException {
        long count = Rejects.count(engine.storage(), folder);
        if (count > 0 && destinations.isEmpty() && wanted.table().isEmpty()) {
            engine.warn(count + (count == 1 ? " row was rejected; it is" : " rows were rejected; they are")
                    + " listed in " + folder);
            return count;
        }
        try {
            if (count > 0 && !wanted.table().isEmpty()) {
                insertIntoTable();
            }
            for (String name : Rejects.filesIn(engine.storage(), folder)) {
                for (String destination : destinations) {
                    engine.storage().copy(folder + "/" + name, destination + "/" + name);
                }
            }
            engine.storage().delete(folder);
        } catch (Exception failure) {
            engine.warn("the rejected rows are listed in " + folder + ", and could not be moved on: "
                    + failure.getMessage());
        }
        return count;
    }

    private void insertIntoTable() throws IOException {
        String readable = temporary.sharedFolder() + "/rejects";
        for (String name : Rejects.filesIn(engine.storage(), folder)) {
            engine.storage().copy(folder + "/" + name, readable + "/" + name);
        }
        String records = temporary.table(
                "`file` STRING, `line` BIGINT, `row` BIGINT, `offset` BIGINT, `column` STRING, `cause` STRING, `sqlstate` STRING, `bytes` "
                        + engine.dialect().engine().binaryType(),
                new EngineAdapter.Source(readable, Map.of("type", "json", "max-record-size", "1 GiB")));
        engine.insert(
                wanted.table(),
                (table, counter) ->
                        "INSERT INTO %s SELECT `file`, COALESCE(`line`, `row`), `offset`, `column`, `cause`, `sqlstate`, `bytes` FROM %s"
                                .formatted(table, records));
    }
}
