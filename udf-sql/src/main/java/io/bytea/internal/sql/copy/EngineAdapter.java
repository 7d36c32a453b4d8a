package io.bytea.internal.sql.copy;

import io.bytea.internal.file.io.Storage;
import io.bytea.internal.sql.database.CatalogAdapter;
import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.type.SqlType.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** What an engine does for the databases' statements. */
public interface EngineAdapter {
    /**
     * A column that a table stores.
     *
     * @param type in the engine's own SQL
     * @param maxCharacters of a string, or 0
     */
    record TableColumn(String name, String type, @Nullable DeclaredLength length, int maxCharacters) {}

    /** Files, and the options with which bytea's source reads them. The path is no pattern. */
    record Source(String path, Map<String, String> options) {}

    /** An INSERT, which names its table and a function that counts the times that it is given TRUE. */
    interface Insertion {
        String sql(String table, String counter);
    }

    /** What a job says that it wrote: its rows, and how many files they are in at the least. */
    record Written(long rows, int fewestParts) {
        /** Takes the number of rows that each task wrote. */
        public static Written ofParts(List<Long> rows) {
            int parts = (int) rows.stream().filter(count -> count > 0).count();
            return new Written(rows.stream().mapToLong(count -> count).sum(), parts);
        }
    }

    /** A query that the engine has checked. */
    interface Query {
        List<String> names();

        List<Field> fields();

        /** Writes part files into a folder, or one file in the query's order. */
        Written write(String folder, Map<String, String> options, boolean oneFile);
    }

    Dialect dialect();

    Setting.Values settings();

    Storage storage();

    /** A folder that the client and the tasks can both reach. */
    String sharedFolder();

    /** Returns nothing if there is no such table. */
    Optional<List<TableColumn>> columns(List<String> table);

    /** Takes a {@code CREATE TABLE} in the engine's own SQL that ends with its columns. */
    void createTable(String definition);

    /** As {@link #createTable}, for a table that is read from files which are not its own. */
    void createExternalTable(String definition, Source source);

    /** Takes the columns in the engine's own SQL. */
    void createTemporaryTable(String name, String columns, Source source);

    void dropTemporaryTable(String name);

    /** Returns what the counter counted. If it fails, a table of files is as it was. */
    long insert(List<String> table, Insertion insertion);

    Query query(String sql);

    CatalogAdapter catalogs();

    default void warn(String message) {
        LoggerFactory.getLogger(getClass()).warn(message);
    }
}
