package io.bytea.internal.sql.statement;

import io.bytea.internal.sql.lexer.Translation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One of the databases' own statements, whichever grammar it was written in. Options are those of bytea's source. */
public sealed interface Statement {
    /**
     * Loads files into a table that exists.
     *
     * @param entries empty for all the table's columns
     * @param inputs empty for STDIN
     * @param data what follows the statement, if it reads STDIN
     */
    record CopyFrom(
            List<String> table,
            List<Entry> entries,
            List<Input> inputs,
            String data,
            FileOptions options,
            @Nullable String condition,
            BadRows badRows)
            implements Statement {
        CopyFrom withData(String lines) {
            return new CopyFrom(table, entries, inputs, lines, options, condition, badRows);
        }
    }

    /**
     * Writes a query, or else some columns of a table.
     *
     * @param path null for STDOUT
     */
    record CopyTo(
            @Nullable String query,
            List<String> table,
            List<String> columns,
            @Nullable String path,
            FileOptions options)
            implements Statement {}

    /**
     * A table that is read from files whenever it is queried.
     *
     * @param definition a {@code CREATE TABLE} with the columns and nothing after them, in the engine's own SQL
     */
    record ExternalTable(Translation definition, List<Input> inputs, Map<String, String> options, BadRows badRows)
            implements Statement {}

    /**
     * Vertica's way to say how a table is stored.
     *
     * @param columns how many it names, if it does
     */
    record Projection(String query, int columns) implements Statement {}

    /** Asks for pgcrypto, whose functions are always there. */
    record CreatePgcrypto() implements Statement {}

    /** Makes a dump a catalog. The options have the path too. */
    record Attach(String name, boolean ifNotExists, Map<String, String> options) implements Statement {}

    /** Removes such a catalog. */
    record Detach(String name, boolean ifExists) implements Statement {}

    /**
     * Imports an attached dump. With neither a catalog nor a folder, it goes to the current catalog.
     *
     * @param options {@code schemas}, {@code tables}, {@code exclude} and {@code using}
     */
    record CopyDatabase(
            String name, @Nullable String catalog, @Nullable String folder, Map<String, String> options)
            implements Statement {}

    /**
     * A file or a folder.
     *
     * @param pattern a regular expression for the paths below the folder
     * @param written the path or pattern as the statement has it
     */
    record Input(String path, @Nullable String pattern, String written) {
        public static Input of(String path) {
            return new Input(path, null, path);
        }
    }

    /** An item of a {@code COPY}'s column list. */
    sealed interface Entry {
        String name();
    }

    /**
     * A column that is read from the file.
     *
     * @param field its name there
     * @param position its field's number from 1, or 0
     * @param fallback an expression that stands in for a NULL
     */
    record Loaded(
            String name,
            String field,
            int position,
            @Nullable String fallback) implements Entry {
        public static Loaded of(String name) {
            return new Loaded(name, name, 0, null);
        }
    }

    /** A field that is read and not stored. The type is in the engine's SQL. */
    record Filler(String name, String type) implements Entry {}

    /** A column that is computed from the fields. */
    record Computed(String name, String expression) implements Entry {}

    /**
     * What becomes of a row that cannot be loaded.
     *
     * @param setAside false if it fails the statement
     * @param folders where the records of such rows go
     * @param table where they go too; empty for none
     * @param advice how the error ends when such a row fails the statement
     */
    record BadRows(boolean setAside, List<String> folders, List<String> table, String advice) {
        static BadRows fail(String advice) {
            return new BadRows(false, List.of(), List.of(), advice);
        }
    }
}
