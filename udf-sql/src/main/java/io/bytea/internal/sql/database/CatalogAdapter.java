package io.bytea.internal.sql.database;

import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.internal.sql.dialect.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What an engine does to attach a dump and to import it. Several threads call it at once. */
public interface CatalogAdapter {
    /** The property by which an import knows a table that it has made. */
    String IMPORT_PROPERTY = "bytea.import";

    /** The settings under which an import's queries are read. */
    Map<String, String> POSTGRES =
            Map.of(Setting.BYTEA_DIALECT.key(), "postgres", Setting.STANDARD_CONFORMING_STRINGS.key(), "on");

    /** How a table can come into a catalog whole. */
    enum Publishing {
        /** {@code CREATE TABLE ... AS} shows nothing before its end. */
        ATOMIC_CREATE,
        RENAME,
        /** By renaming, if the catalog turns out to have that. */
        RENAME_IF_POSSIBLE
    }

    /**
     * What a catalog's new tables are like.
     *
     * @param clause what follows a table's name and columns in its definition
     * @param hasPlainNames whether a name can only have small ASCII letters, digits and underscores
     */
    record Traits(String clause, Publishing publishing, boolean hasPlainNames) {}

    EngineSql engine();

    Storage storage();

    String current();

    boolean exists(String catalog);

    void attach(String name, Map<String, String> options);

    void detach(String name);

    /** It does not look at the dump, which may be gone. */
    boolean isDump(String catalog);

    AttachedDump attached(String catalog);

    /** Takes the option {@code using}. */
    Traits traits(String catalog, @Nullable String format);

    /** Runs a statement in the engine's own SQL that creates, changes or drops something. */
    void define(String sql);

    void rename(String catalog, String schema, String from, String to);

    List<String> tables(String catalog, String schema);

    /** Returns nothing if there is no such table. */
    Optional<Map<String, String>> properties(List<String> table);

    /** Fails unless the engine accepts a query. This and the methods below take PostgreSQL's dialect. */
    void check(String query);

    /** Runs a statement that writes rows. The function makes it of the name of a counter, whose count is returned. */
    long load(UnaryOperator<String> statement);

    /** As {@link #load}, for a query whose columns are given in the engine's own SQL. */
    long writeParquet(String folder, String columns, UnaryOperator<String> query);

    /** Whether the Parquet files tell a timestamp with a time zone from one without. */
    boolean marksZonesInParquet();

    /** How many small or large tables to load side by side. */
    int jobsAtOnce(boolean large);
}
