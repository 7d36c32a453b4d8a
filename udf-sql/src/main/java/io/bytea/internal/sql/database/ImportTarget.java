package io.bytea.internal.sql.database;

import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.TableName;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;

/** Where an import stores its tables. Several threads call it at once, each for another table. */
interface ImportTarget {
    /** Whether a name can only have small ASCII letters, digits and underscores. */
    boolean hasPlainNames();

    /** What the target itself loses of a table. */
    default List<String> notesOn(DumpTable table) {
        return List.of();
    }

    /** Returns the number of rows if an import has finished this table. Fails if something else has its name. */
    OptionalLong finished(TableName name, String fingerprint) throws IOException;

    /** Returns the number of rows. */
    long store(TableName name, String fingerprint, ImportQuery query) throws IOException;

    /** Removes what killed imports left of a table. It is called once the table is there, so no other import can finish it. */
    void removeLeftovers(TableName name) throws IOException;
}
