package io.bytea.flink.internal.statement;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.hooks.PlannerHandle;
import io.bytea.flink.internal.source.ByteaFormatFactory;
import io.bytea.flink.internal.source.FlinkFiles;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.copy.EngineAdapter;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.statement.NewTable;
import io.bytea.internal.sql.statement.WarehouseFolders;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.flink.table.api.internal.TableResultInternal;
import org.apache.flink.table.catalog.Catalog;
import org.apache.flink.table.catalog.CatalogTable;
import org.apache.flink.table.catalog.ObjectIdentifier;
import org.apache.flink.table.catalog.UnresolvedIdentifier;
import org.apache.flink.table.operations.ExecutableOperation;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.operations.QueryOperation;
import org.apache.flink.table.operations.ddl.AlterTableRenameOperation;
import org.apache.flink.table.operations.ddl.CreateTableOperation;
import org.apache.flink.table.operations.ddl.DropTableOperation;
import org.apache.flink.util.function.ThrowingRunnable;

/** Keeps a table that names no connector in a folder of its own under {@code bytea_warehouse}. */
public record Warehouse(PlannerHandle planner) {

    /** The function plans a statement as Flink would. */
    public List<Operation> plan(String sql, Function<String, List<Operation>> plan) {
        List<Operation> planned = plan.apply(sql);
        String root = Setting.BYTEA_WAREHOUSE.in(FlinkSettings.valuesOf(planner.config()));
        if (root == null) {
            return planned;
        }
        if (planned.get(0) instanceof DropTableOperation drop) {
            return folderOf(drop.getTableIdentifier())
                    .map(folder -> drop(drop, folder))
                    .orElse(planned);
        }
        if (planned.get(0) instanceof AlterTableRenameOperation rename
                && folderOf(rename.getTableIdentifier()).isPresent()) {
            return followedBy(rename, () -> recordOwner(rename.getNewTableIdentifier()));
        }
        Dialect dialect = FlinkSettings.dialect(planner.config());
        NewTable table = NewTable.parse(sql, dialect).orElse(null);
        if (table == null) {
            return planned;
        }
        boolean isLikeOurs =
                !table.like().isEmpty() && folderOf(qualified(table.like())).isPresent();
        if (table.options()) {
            return isLikeOurs ? plan.apply(table.withoutInheritedOptions()) : planned;
        }
        // A catalog with a factory stores its tables itself.
        boolean isStored = planner.catalogs()
                .getCatalog(qualified(table.name()).getCatalogName())
                .flatMap(Catalog::getFactory)
                .isPresent();
        return !isStored && (table.like().isEmpty() || isLikeOurs) ? create(table, root, dialect, plan) : planned;
    }

    /** With IF EXISTS, a statement about a temporary table succeeds and leaves the permanent one of that name. */
    private List<Operation> drop(DropTableOperation drop, String folder) {
        return followedBy(drop, () -> {
            if (!owns(drop.getTableIdentifier(), folder)) {
                new FlinkFiles().delete(folder);
            }
        });
    }

    /** The folder keeps the table's first name, which no longer shows whose it is. */
    private void recordOwner(ObjectIdentifier name) {
        planner.catalogs().getTable(name).ifPresent(found -> {
            CatalogTable table = found.getTable();
            Map<String, String> options = new HashMap<>(table.getOptions());
            options.put(ByteaFormatFactory.OWNER, name.getObjectName());
            planner.catalogs().alterTable(table.copy(options), name, false);
        });
    }

    private ObjectIdentifier qualified(List<String> table) {
        return planner.catalogs().qualifyIdentifier(UnresolvedIdentifier.of(table));
    }

    private List<Operation> create(
            NewTable table, String root, Dialect dialect, Function<String, List<Operation>> plan) {
        String folder =
                WarehouseFolders.create(root, table.name().get(table.name().size() - 1));
        String options = dialect.engine()
                .options(FlinkAdapter.options(new EngineAdapter.Source(folder, Map.of("type", "postgres-binary"))));
        List<Operation> planned = plan.apply(table.withOptions(
                options,
                query -> FlinkTypes.of(((QueryOperation) plan.apply(query).get(0))
                                .getResolvedSchema()
                                .toSourceRowDataType()
                                .getLogicalType())
                        .fields()));
        if (!(planned.get(0) instanceof CreateTableOperation created)) {
            return planned;
        }
        return followedBy(created, () -> {
            if (owns(created.getTableIdentifier(), folder)) {
                new FlinkFiles().createFolder(folder);
            }
        });
    }

    /** Returns the table's folder if bytea made it for this table. Another that only points there must not delete it. */
    private Optional<String> folderOf(ObjectIdentifier table) {

        return planner.catalogs()
                .getTable(table)
                .map(found -> found.getResolvedTable().getOptions())
                .filter(options -> WarehouseFolders.belongsTo(
                        options.getOrDefault("path", ""), table.getObjectName(), options.get(ByteaFormatFactory.OWNER)))
                .map(options -> options.get("path"));
    }

    private boolean owns(ObjectIdentifier table, String folder) {
        return folderOf(table).equals(Optional.of(folder));
    }

    private static List<Operation> followedBy(ExecutableOperation operation, ThrowingRunnable<IOException> then) {
        return List.of(new DeferredOperation(operation.asSummaryString(), context -> {
            TableResultInternal result = operation.execute(context);
            try {
                then.run();
            } catch (IOException failure) {
                throw SqlState.IO_ERROR.error(
                        "the table's folder under bytea_warehouse cannot be made or removed: " + failure.getMessage());
            }
            return result;
        }));
    }
}
