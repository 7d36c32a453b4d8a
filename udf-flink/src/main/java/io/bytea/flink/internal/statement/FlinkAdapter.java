package io.bytea.flink.internal.statement;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.hooks.PlannerHandle;
import io.bytea.flink.internal.source.ByteaFormatFactory;
import io.bytea.flink.internal.source.FlinkFiles;
import io.bytea.internal.file.io.Storage;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.copy.EngineAdapter;
import io.bytea.internal.sql.database.CatalogAdapter;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.table.api.internal.TableEnvironmentInternal;
import org.apache.flink.table.catalog.CatalogBaseTable;
import org.apache.flink.table.catalog.CatalogManager;
import org.apache.flink.table.catalog.CatalogTable;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ContextResolvedTable;
import org.apache.flink.table.catalog.UnresolvedIdentifier;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.utils.LogicalTypeChecks;

/** What Flink does for the databases' statements. */
public record FlinkAdapter(TableEnvironmentInternal environment, PlannerHandle planner) implements EngineAdapter {

    @Override
    public Dialect dialect() {
        return FlinkSettings.dialect(environment.getConfig());
    }

    @Override
    public Setting.Values settings() {
        return FlinkSettings.valuesOf(environment.getConfig());
    }

    @Override
    public Storage storage() {
        return new FlinkFiles();
    }

    @Override
    public String sharedFolder() {
        String warehouse = Setting.BYTEA_WAREHOUSE.in(settings());
        String target =
                environment.getConfig().getOptional(DeploymentOptions.TARGET).orElse("local");
        if (warehouse == null && !target.equals("local")) {
            throw LoadOptions.invalid(
                    "this statement needs a folder that the client and the cluster can both reach; name one with SET bytea_warehouse");
        }
        return warehouse == null ? System.getProperty("java.io.tmpdir") : warehouse;
    }

    @Override
    public CatalogAdapter catalogs() {
        return new FlinkCatalogs(this, environment);
    }

    Optional<ContextResolvedTable> find(List<String> table) {
        CatalogManager catalog = environment.getCatalogManager();
        return catalog.getTable(catalog.qualifyIdentifier(UnresolvedIdentifier.of(table)));
    }

    @Override
    public Optional<List<TableColumn>> columns(List<String> table) {
        return find(table)
                .map(found -> found.getResolvedSchema().getColumns().stream()
                        .filter(Column::isPhysical)
                        .map(FlinkAdapter::column)
                        .toList());
    }

    private static TableColumn column(Column column) {
        LogicalType type = column.getDataType().getLogicalType();
        int length = type.is(LogicalTypeFamily.CHARACTER_STRING) ? LogicalTypeChecks.getLength(type) : 0;
        // A declared length is part of Flink's type, where the source finds it.
        return new TableColumn(
                column.getName(), type.asSerializableString(), null, length == Integer.MAX_VALUE ? 0 : length);
    }

    @Override
    public void createTable(String definition) {
        defineInWarehouse(definition);
    }

    /** Runs one of Flink's own statements, with the folders that it needs under {@code bytea_warehouse}. */
    void defineInWarehouse(String sql) {
        define(new Warehouse(planner).plan(sql, planner.flinksParser()::parse));
    }

    @Override
    public void createExternalTable(String definition, Source source) {
        define(planner.flinksParser().parse(definition + dialect().engine().options(options(source))));
    }

    @Override
    public void createTemporaryTable(String name, String columns, Source source) {
        createExternalTable("CREATE TEMPORARY TABLE " + name + " (" + columns + ")", source);
    }

    private void define(List<Operation> operations) {
        environment.executeInternal(operations.get(0));
    }

    static Map<String, String> options(Source source) {
        if (source.path().contains("\\")) {
            throw LoadOptions.invalid(
                    "Flink would take the backslash in " + source.path() + " for a slash; rename the folder");
        }
        Map<String, String> options = new TreeMap<>(
                Map.of("connector", "filesystem", "path", source.path(), "format", ByteaFormatFactory.NAME));
        source.options().forEach((key, value) -> options.put(ByteaFormatFactory.NAME + "." + key, value));
        return options;
    }

    @Override
    public void dropTemporaryTable(String name) {
        environment.dropTemporaryTable(name);
    }

    @Override
    public long insert(List<String> table, Insertion insertion) {
        String function = "bytea_count_" + UUID.randomUUID().toString().replace("-", "");
        environment.createTemporarySystemFunction(function, new RowCounter(true));
        try {
            ToLongFunction<String> insert =
                    name -> RowCounter.countOf(environment.executeSql(insertion.sql(name, function)));
            boolean streams = environment.getConfig().get(ExecutionOptions.RUNTIME_MODE) != RuntimeExecutionMode.BATCH;
            CatalogBaseTable target = find(table).orElseThrow().getTable();
            return streams
                            && target instanceof CatalogTable files
                            && "filesystem".equals(files.getOptions().get("connector"))
                    ? new StagedTable(environment, files).insert(insert)
                    : insert.applyAsLong(Dialect.quoteName(table));
        } finally {
            environment.dropTemporarySystemFunction(function);
        }
    }

    @Override
    public Query query(String sql) {
        return new FlinkQueryExport(environment.sqlQuery(sql));
    }
}
