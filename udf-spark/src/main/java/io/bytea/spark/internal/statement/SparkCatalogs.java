package io.bytea.spark.internal.statement;

import static java.util.stream.Collectors.toMap;

import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.sql.database.CatalogAdapter;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.catalog.SparkDumpCatalog;
import io.bytea.spark.internal.catalog.SparkDumpTable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;

/** What Spark does to attach a dump and to import it. */
record SparkCatalogs(SparkAdapter adapter, SparkSession session) implements CatalogAdapter {
    private static final String DUMP_CATALOG = "io.bytea.spark.DumpCatalog";
    private static final String SESSION_CATALOG = "spark_catalog";
    private static final int FEWEST_JOBS = 4;

    /** Timestamps in the form that other programs read, and old dates in PostgreSQL's calendar. */
    private static final Map<String, String> FOR_PARQUET = Map.of(
            "spark.sql.parquet.outputTimestampType",
            "TIMESTAMP_MICROS",
            "spark.sql.parquet.datetimeRebaseModeInWrite",
            "CORRECTED");

    @Override
    public EngineSql engine() {
        return adapter.dialect().engine();
    }

    @Override
    public Storage storage() {
        return adapter.storage();
    }

    @Override
    public String current() {
        return session.catalog().currentCatalog();
    }

    private SQLConf conf() {
        return session.sessionState().conf();
    }

    @Override
    public boolean exists(String catalog) {
        return catalog.equalsIgnoreCase(SESSION_CATALOG) || conf().contains(SparkDumpCatalog.SETTING + catalog);
    }

    @Override
    public void attach(String name, Map<String, String> options) {
        conf().setConfString(SparkDumpCatalog.SETTING + name, DUMP_CATALOG);
        options.forEach((key, value) -> conf().setConfString(SparkDumpCatalog.SETTING + name + "." + key, value));
        try {
            attached(name);
        } catch (Exception failure) {
            detach(name);
            throw failure;
        }
    }

    @Override
    public void detach(String name) {
        conf().unsetConf(SparkDumpCatalog.SETTING + name);
        SparkDumpCatalog.optionsOf(name, session)
                .keySet()
                .forEach(key -> conf().unsetConf(SparkDumpCatalog.SETTING + name + "." + key));
    }

    @Override
    public boolean isDump(String catalog) {
        return DUMP_CATALOG.equals(conf().getConfString(SparkDumpCatalog.SETTING + catalog, null));
    }

    /** Spark has no public way to a catalog but through one of its tables. */
    @Override
    public AttachedDump attached(String catalog) {
        String name =
                Dialect.quoteName(List.of(catalog, TableName.LARGE_OBJECTS.schema(), TableName.LARGE_OBJECTS.name()));
        LogicalPlan plan = SparkAdapter.withoutVariables(
                () -> session.table(name).queryExecution().analyzed());
        return ((SparkDumpTable) ((DataSourceV2Relation)
                                ScalaInterop.toJava(plan.collectLeaves()).get(0))
                        .table())
                .dump();
    }

    @Override
    public Traits traits(String catalog, @Nullable String format) {
        if (!catalog.equalsIgnoreCase(SESSION_CATALOG)) {
            return new Traits(format == null ? "" : "USING " + format, Publishing.ATOMIC_CREATE, false);
        }
        String provider = Objects.requireNonNullElse(format, conf().defaultDataSourceName());
        return new Traits(
                "USING " + provider,
                provider.matches("(?i)iceberg|delta") ? Publishing.ATOMIC_CREATE : Publishing.RENAME,
                true);
    }

    @Override
    public void define(String sql) {
        inPostgres(Executors.callable(() -> adapter.run(adapter.sparksParser(), sql)));
    }

    @Override
    public void rename(String catalog, String schema, String from, String to) {
        define("ALTER TABLE " + Dialect.quoteName(List.of(catalog, schema, from)) + " RENAME TO "
                + Dialect.quoteName(List.of(schema, to)));
    }

    private List<Row> rows(String sql) {
        return inPostgres(() -> session.sql(sql).collectAsList());
    }

    @Override
    public List<String> tables(String catalog, String schema) {
        return rows("SHOW TABLES IN " + Dialect.quoteName(List.of(catalog, schema))).stream()
                .map(row -> row.getString(1))
                .toList();
    }

    @Override
    public Optional<Map<String, String>> properties(List<String> table) {
        String name = Dialect.quoteName(table);
        return inPostgres(() -> session.catalog().tableExists(name))
                ? Optional.of(rows("SHOW TBLPROPERTIES " + name).stream()
                        .collect(toMap(
                                row -> row.getString(0), row -> String.valueOf(row.get(1)), (first, second) -> first)))
                : Optional.empty();
    }

    @Override
    public void check(String query) {
        inPostgres(() -> adapter.query(query).names());
    }

    @Override
    public long load(UnaryOperator<String> statement) {
        return write(counter -> adapter.runWithDialect(statement.apply(counter)));
    }

    @Override
    public long writeParquet(String folder, String columns, UnaryOperator<String> query) {
        return write(counter -> session.sql(query.apply(counter)).write().parquet(folder));
    }

    @Override
    public boolean marksZonesInParquet() {
        return true;
    }

    private long write(Consumer<String> job) {
        return SparkSettings.withDefaults(
                session,
                FOR_PARQUET,
                () -> adapter.counting(counter -> inPostgres(Executors.callable(() -> job.accept(counter)))));
    }

    /** The settings are this thread's alone, and the session's stay as they are. */
    private static <T> T inPostgres(Callable<T> work) {
        return SparkAdapter.withoutVariables(() -> {
            POSTGRES.forEach(SQLConf.get()::setConfString);
            SQLConf.get().setConfString("spark.sql.timestampType", "TIMESTAMP_LTZ");
            return work.call();
        });
    }

    /** Spark's scheduler shares the cores between jobs. */
    @Override
    public int jobsAtOnce(boolean large) {
        return Math.max(FEWEST_JOBS, session.sparkContext().defaultParallelism());
    }
}
