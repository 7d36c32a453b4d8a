package io.bytea.internal.sql.database;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.dialect.Dialect;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stores tables in one of the engine's catalogs. */
final class CatalogTarget implements ImportTarget {
    private static final String STAGING = "_bytea_loading_";
    private static final Pattern STAGING_NAME = Pattern.compile("(?s).*" + STAGING + "[0-9a-f]{8}");

    private final String catalog;
    private final CatalogAdapter catalogs;

    private final CatalogAdapter.Traits traits;

    /** By schema, the staging tables that were there before this import. */
    private final Map<String, List<String>> leftovers = new ConcurrentHashMap<>();

    private @Nullable Boolean renames;

    private CatalogTarget(String catalog, CatalogAdapter catalogs, CatalogAdapter.Traits traits) {
        this.catalog = catalog;
        this.catalogs = catalogs;
        this.traits = traits;
    }

    static CatalogTarget of(String catalog, @Nullable String format, CatalogAdapter catalogs) {
        if (!catalogs.exists(catalog)) {
            throw SqlState.UNDEFINED_DATABASE.error(
                    "there is no catalog " + Excerpt.of(catalog) + "; for a folder, put its path in single quotes");
        }
        if (catalogs.isDump(catalog)) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "catalog " + Excerpt.of(catalog) + " is a dump, which is only read; name another after TO");
        }
        // CSV and JSON would not give every value back.
        if (format != null && !format.matches("(?i)(?!(csv|json|text|xml)$)[a-z]\\w*")) {
            throw LoadOptions.invalid(
                    "the option using must name a table format with types, such as iceberg, delta or parquet, not "
                            + Excerpt.of(format));
        }
        return new CatalogTarget(catalog, catalogs, catalogs.traits(catalog, format));
    }

    @Override
    public boolean hasPlainNames() {
        return traits.hasPlainNames();
    }

    private String quote(String schema, String table) {
        return Dialect.quoteName(List.of(catalog, schema, table));
    }

    @Override
    public OptionalLong finished(TableName name, String fingerprint) {
        leftovers.computeIfAbsent(name.schema(), this::createSchema);
        Optional<Map<String, String>> properties = catalogs.properties(List.of(catalog, name.schema(), name.name()));
        if (properties.isEmpty()) {
            return OptionalLong.empty();
        }
        ImportMark mark = ImportMark.require(
                properties.get().get(CatalogAdapter.IMPORT_PROPERTY),
                fingerprint,
                "table " + Excerpt.of(catalog + "." + name));
        if (mark.rows() >= 0) {
            return OptionalLong.of(mark.rows());
        }
        drop(name.schema(), name.name());
        return OptionalLong.empty();
    }

    /** Returns its leftovers. */
    private List<String> createSchema(String schema) {
        catalogs.define("CREATE DATABASE IF NOT EXISTS " + Dialect.quoteName(List.of(catalog, schema)));
        return catalogs.tables(catalog, schema).stream()
                .filter(STAGING_NAME.asMatchPredicate())
                .toList();
    }

    @Override
    public long store(TableName name, String fingerprint, ImportQuery query) {
        return renames(name.schema())
                ? storeAndRename(name, fingerprint, query)
                : storeInPlace(name, fingerprint, query);
    }

    private long storeAndRename(TableName name, String fingerprint, ImportQuery query) {
        String staging = stagingName(name.name());
        String quoted = quote(name.schema(), staging);
        catalogs.define("CREATE TABLE " + quoted + " (" + query.columns() + ") " + traits.clause());
        return undoingOnFailure(() -> drop(name.schema(), staging), () -> {
            long rows = catalogs.load(counter -> "INSERT INTO " + quoted + " " + query.sql(counter));
            mark(quoted, new ImportMark(fingerprint, rows));
            catalogs.rename(catalog, name.schema(), staging, name.name());
            return rows;
        });
    }

    private long storeInPlace(TableName name, String fingerprint, ImportQuery query) {
        String quoted = quote(name.schema(), name.name());
        ImportMark unfinished = ImportMark.unfinished(fingerprint);
        Runnable undo = () -> catalogs.properties(List.of(catalog, name.schema(), name.name()))
                .filter(properties -> unfinished.toString().equals(properties.get(CatalogAdapter.IMPORT_PROPERTY)))
                .ifPresent(ours -> drop(name.schema(), name.name()));
        long rows = undoingOnFailure(
                undo,
                () -> catalogs.load(counter -> "CREATE TABLE " + quoted + " " + traits.clause() + " "
                        + property(true, unfinished) + " AS " + query.sql(counter)));
        mark(quoted, new ImportMark(fingerprint, rows));
        return rows;
    }

    private static long undoingOnFailure(Runnable undo, LongSupplier work) {
        try {
            return work.getAsLong();
        } catch (Exception failure) {
            try {
                undo.run();
            } catch (Exception alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }

    private void mark(String table, ImportMark mark) {
        catalogs.define("ALTER TABLE " + table + " SET " + property(false, mark));
    }

    private String property(boolean creating, ImportMark mark) {
        return catalogs.engine().propertiesKeyword(creating) + " ('" + CatalogAdapter.IMPORT_PROPERTY + "' = '" + mark
                + "')";
    }

    private void drop(String schema, String table) {
        catalogs.define("DROP TABLE IF EXISTS " + quote(schema, table));
    }

    private static String stagingName(String table) {
        return table + STAGING + UUID.randomUUID().toString().substring(0, 8);
    }

    private synchronized boolean renames(String schema) {
        if (renames == null) {
            renames = traits.publishing() == CatalogAdapter.Publishing.RENAME_IF_POSSIBLE
                    ? triesRenaming(schema)
                    : traits.publishing() == CatalogAdapter.Publishing.RENAME;
        }
        return renames;
    }

    /** Nothing else tells whether a catalog can. Iceberg's catalog in a folder cannot. */
    private boolean triesRenaming(String schema) {
        String first = stagingName("trial");
        String second = stagingName("trial");
        catalogs.define("CREATE TABLE " + quote(schema, first) + " (x INT)");
        try {
            catalogs.rename(catalog, schema, first, second);
            return true;
        } catch (RuntimeException unsupported) {
            return false;
        } finally {
            drop(schema, first);
            drop(schema, second);
        }
    }

    @Override
    public void removeLeftovers(TableName name) {
        for (String table : requireNonNull(leftovers.get(name.schema()))) {
            if (table.startsWith(name.name() + STAGING)) {
                drop(name.schema(), table);
            }
        }
    }
}
