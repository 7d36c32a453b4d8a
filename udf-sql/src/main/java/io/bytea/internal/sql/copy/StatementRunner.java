package io.bytea.internal.sql.copy;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.sql.database.Attachments;
import io.bytea.internal.sql.database.DatabaseImport;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.sql.statement.Statement.Attach;
import io.bytea.internal.sql.statement.Statement.CopyDatabase;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.CopyTo;
import io.bytea.internal.sql.statement.Statement.Detach;
import io.bytea.internal.sql.statement.Statement.ExternalTable;
import io.bytea.internal.sql.statement.Statement.Projection;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out a statement. */
public final class StatementRunner {
    private StatementRunner() {}

    /** Returns the columns of the statement's result; none if it has no result. */
    public static List<Field> resultColumns(Statement statement) {
        if (statement instanceof CopyDatabase) {
            return DatabaseImport.RESULT;
        }
        Stream<String> counts = statement instanceof CopyFrom
                ? Stream.of("loaded", "rejected")
                : statement instanceof CopyTo ? Stream.of("written") : Stream.of();
        return counts.map(name -> new Field(name, SqlType.BIGINT.notNull())).toList();
    }

    /** Returns the rows of its result, whose values are Java's strings and longs. */
    public static List<@Nullable Object[]> run(Statement statement, EngineAdapter engine) {
        try (TemporaryResources temporary = new TemporaryResources(engine)) {
            if (statement instanceof CopyFrom copy) {
                return List.<Object[]>of(
                        new CopyIn(copy, engine, temporary).run().toArray());
            }
            if (statement instanceof CopyTo copy) {
                return List.<Object[]>of(new Object[] {new CopyOut(copy, engine, temporary).run()});
            }
            if (statement instanceof CopyDatabase copy) {
                return new DatabaseImport(copy, engine.catalogs()).run();
            }
            if (statement instanceof ExternalTable table) {
                create(table, engine, temporary);
            } else if (statement instanceof Attach attach) {
                Attachments.attach(attach, engine.catalogs());
            } else if (statement instanceof Detach detach) {
                Attachments.detach(detach, engine.catalogs());
            } else if (statement instanceof Projection projection) {
                check(projection, engine);
            }
            return List.of();
        } catch (IOException failure) {
            ByteaException error = SqlState.IO_ERROR.error(
                    "a file or folder of the statement cannot be read or written: " + failure.getMessage());
            error.addSuppressed(failure);
            throw error;
        }
    }

    private static void create(ExternalTable table, EngineAdapter engine, TemporaryResources temporary)
            throws IOException {
        Map<String, String> options = new HashMap<>(table.options());
        String rejects = null;
        if (table.badRows().setAside()) {
            List<String> folders = table.badRows().folders();
            rejects = folders.isEmpty()
                    ? temporary.usualRejects()
                    : engine.storage().absolute(folders.get(0));
            options.put("rejects", rejects);
        }
        EngineAdapter.Source source = new Inputs(engine.storage()).asOneSource(table.inputs(), options);
        LoadOptions.of(source.options());
        engine.createExternalTable(table.definition().sql(), source);
        table.definition().warnings().forEach(engine::warn);
        if (rejects != null && table.badRows().folders().isEmpty()) {
            engine.warn("a query of this table passes over its bad rows, and lists them in " + rejects);
        }
    }

    private static void check(Projection projection, EngineAdapter engine) {
        int given = engine.query(projection.query()).names().size();
        if (projection.columns() > 0 && projection.columns() != given) {
            throw SqlState.SYNTAX_ERROR.error(
                    "the projection names " + projection.columns() + " columns, but its query has " + given);
        }
        engine.warn("CREATE PROJECTION has no effect: the engine decides how a table is stored");
    }

    static List<EngineAdapter.TableColumn> columnsOf(EngineAdapter engine, List<String> table) {
        return engine.columns(table)
                .orElseThrow(() -> SqlState.UNDEFINED_TABLE.error(
                        "table " + Excerpt.of(String.join(".", table)) + " does not exist; create it first"));
    }

    static EngineAdapter.TableColumn find(List<EngineAdapter.TableColumn> columns, String name) {
        List<String> names =
                columns.stream().map(EngineAdapter.TableColumn::name).toList();
        int index = Names.indexOf(names, name);
        if (index < 0) {
            throw SqlState.UNDEFINED_COLUMN.error(
                    "column " + Excerpt.of(name) + " does not exist; the table has " + Names.list(names));
        }
        return columns.get(index);
    }

    static void requireDistinct(List<String> columns) {
        Set<String> seen = new HashSet<>();
        for (String name : columns) {
            if (!seen.add(name)) {
                throw SqlState.DUPLICATE_COLUMN.error("column " + Excerpt.of(name) + " is listed more than once");
            }
        }
    }
}
