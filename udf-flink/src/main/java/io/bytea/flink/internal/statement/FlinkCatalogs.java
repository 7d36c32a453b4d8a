package io.bytea.flink.internal.statement;

import io.bytea.flink.internal.catalog.DumpCatalogFactory;
import io.bytea.flink.internal.catalog.FlinkDumpCatalog;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.database.CatalogAdapter;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.internal.sql.dialect.Setting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.catalog.Catalog;
import org.jspecify.annotations.Nullable;

/** What Flink does to attach a dump and to import it. An environment serves one thread at a time, so only the jobs run side by side. */
final class FlinkCatalogs implements CatalogAdapter {
    private static final int SMALL_JOBS = 4;

    /** Timestamps in the form that other programs read, whatever this machine's zone is. */
    private static final Map<String, String> PARQUET = Map.of(
            "connector",
            "filesystem",
            "format",
            "parquet",
            "parquet.utc-timezone",
            "true",
            "parquet.write.int64.timestamp",
            "true",
            "parquet.timestamp.time.unit",
            "micros",
            "parquet.page.size.row.check.min",
            "4");

    private final FlinkAdapter adapter;
    private final TableEnvironmentInternal environment;

    FlinkCatalogs(FlinkAdapter adapter, TableEnvironmentInternal environment) {
        this.adapter = adapter;
        this.environment = environment;
    }

    @Override
    public synchronized EngineSql engine() {
        return adapter.dialect().engine();
    }

    @Override
    public Storage storage() {
        return adapter.storage();
    }

    @Override
    public synchronized String current() {
        return environment.getCurrentCatalog();
    }

    @Override
    public synchronized boolean exists(String catalog) {
        return environment.getCatalogManager().listCatalogs().contains(catalog);
    }

    @Override
    public void attach(String name, Map<String, String> options) {
        Map<String, String> all = new HashMap<>(options);
        all.put("type", DumpCatalogFactory.TYPE);
        define("CREATE CATALOG " + Dialect.quoteName(name) + engine().options(all));
    }

    @Override
    public void detach(String name) {
        define("DROP CATALOG " + Dialect.quoteName(name));
    }

    @Override
    public synchronized boolean isDump(String catalog) {
        return environment.getCatalog(catalog).orElse(null) instanceof FlinkDumpCatalog;
    }

    @Override
    public synchronized AttachedDump attached(String catalog) {
        return ((FlinkDumpCatalog) environment.getCatalog(catalog).orElseThrow()).dump();
    }

    @Override
    public synchronized Traits traits(String catalog, @Nullable String format) {
        if (environment.getCatalog(catalog).flatMap(Catalog::getFactory).isPresent()) {
            return new Traits("", Publishing.RENAME_IF_POSSIBLE, false);
        }
        if (format != null) {
            throw LoadOptions.invalid(
                    "on Flink the catalog decides how a table is stored; leave the option using out, or name a catalog of that format, or a folder for Parquet, after TO");
        }
        if (Setting.BYTEA_WAREHOUSE.in(adapter.settings()) == null) {
            throw LoadOptions.invalid(
                    "catalog " + Excerpt.of(catalog)
                            + " does not store tables itself; name a folder for them with SET bytea_warehouse, or another catalog after TO");
        }
        return new Traits("", Publishing.RENAME, false);
    }

    @Override
    public synchronized void define(String sql) {
        adapter.defineInWarehouse(sql);
    }

    @Override
    public void rename(String catalog, String schema, String from, String to) {
        define("ALTER TABLE " + Dialect.quoteName(List.of(catalog, schema, from)) + " RENAME TO "
                + Dialect.quoteName(List.of(catalog, schema, to)));
    }

    @Override
    public synchronized List<String> tables(String catalog, String schema) {
        return List.of(environment.listTables(catalog, schema));
    }

    @Override
    public synchronized Optional<Map<String, String>> properties(List<String> table) {
        return adapter.find(table).map(found -> found.getResolvedTable().getOptions());
    }

    @Override
    public void check(String query) {
        inPostgres(() -> environment.sqlQuery(query));
    }

    @Override
    public long load(UnaryOperator<String> statement) {
        String counter = uniqueName();
        return RowCounter.countOf(inPostgres(() -> {
            environment.createTemporarySystemFunction(counter, new RowCounter(true));
            try {
                return environment.executeSql(statement.apply(counter));
            } finally {
                environment.dropTemporarySystemFunction(counter);
            }
        }));
    }

    @Override
    public long writeParquet(String folder, String columns, UnaryOperator<String> query) {
        String sink = uniqueName();
        Map<String, String> options = new HashMap<>(PARQUET);
        options.put("path", folder);
        // The current catalog may be one that cannot hold the table.
        String name = Dialect.quoteName(List.of(
                environment.getCatalogManager().getBuiltInCatalogName(),
                environment.getCatalogManager().getBuiltInDatabaseName(),
                sink));
        define("CREATE TEMPORARY TABLE " + name + " (" + columns + ")" + engine().options(options));
        try {
            return load(counter -> "INSERT INTO " + name + " " + query.apply(counter));
        } finally {
            define("DROP TEMPORARY TABLE " + name);
        }
    }

    @Override
    public boolean marksZonesInParquet() {
        return false;
    }

    private static String uniqueName() {
        return "bytea_import_" + UUID.randomUUID().toString().replace("-", "");
    }

    private synchronized <T> T inPostgres(Supplier<T> work) {
        TableConfig config = environment.getConfig();
        Map<String, String> before = new HashMap<>();
        POSTGRES.keySet()
                .forEach(key -> before.put(
                        key, Objects.requireNonNullElse(adapter.settings().get(key), Setting.DEFAULT)));
        POSTGRES.forEach(config::set);
        try {
            return work.get();
        } finally {
            before.forEach(config::set);
        }
    }

    /** A job that waits long for a slot fails, so a large table has the cluster to itself. */
    @Override
    public int jobsAtOnce(boolean large) {
        return large ? 1 : SMALL_JOBS;
    }
}
