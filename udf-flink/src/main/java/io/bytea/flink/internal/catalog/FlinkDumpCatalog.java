package io.bytea.flink.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.source.DumpSource;
import io.bytea.flink.internal.source.FlinkFiles;
import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.TableName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.catalog.CatalogBaseTable;
import org.apache.flink.table.catalog.CatalogDatabase;
import org.apache.flink.table.catalog.CatalogDatabaseImpl;
import org.apache.flink.table.catalog.CatalogTable;
import org.apache.flink.table.catalog.ObjectIdentifier;
import org.apache.flink.table.catalog.ObjectPath;
import org.apache.flink.table.catalog.exceptions.DatabaseNotExistException;
import org.apache.flink.table.catalog.exceptions.TableNotExistException;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.factories.DynamicTableFactory;
import org.apache.flink.table.factories.DynamicTableSinkFactory;
import org.apache.flink.table.factories.DynamicTableSourceFactory;
import org.apache.flink.table.factories.Factory;

/** A dump as a catalog, whose databases are its schemas. */
public final class FlinkDumpCatalog extends ReadOnlyCatalog {
    private final AttachedDump dump;

    FlinkDumpCatalog(String name, Map<String, String> options) {
        super(name);
        dump = new AttachedDump(
                options,
                new FlinkFiles(),
                type -> FlinkTypes.toColumn(type).getLogicalType().asSummaryString());
    }

    public AttachedDump dump() {
        return dump;
    }

    @Override
    public String getDefaultDatabase() {
        return TableName.PUBLIC;
    }

    @Override
    public List<String> listDatabases() {
        return dump.schemas();
    }

    @Override
    public boolean databaseExists(String database) {
        return dump.schema(database) != null;
    }

    @Override
    public CatalogDatabase getDatabase(String database) throws DatabaseNotExistException {
        if (!databaseExists(database)) {
            throw new DatabaseNotExistException(name, database);
        }
        return new CatalogDatabaseImpl(Map.of(), null);
    }

    @Override
    public List<String> listTables(String database) throws DatabaseNotExistException {
        getDatabase(database);
        return dump.tables(database);
    }

    @Override
    public boolean tableExists(ObjectPath path) {
        return dump.table(path.getDatabaseName(), path.getObjectName()) != null;
    }

    @Override
    public CatalogBaseTable getTable(ObjectPath path) throws TableNotExistException {
        DumpTable table = dump.table(path.getDatabaseName(), path.getObjectName());
        if (table == null) {
            throw new TableNotExistException(name, path);
        }
        Schema.Builder schema = Schema.newBuilder();
        table.requireTable()
                .fields()
                .forEach(column -> schema.column(column.name(), FlinkTypes.toColumn(column.type())));
        return CatalogTable.newBuilder().schema(schema.build()).build();
    }

    @Override
    public Optional<Factory> getFactory() {
        return Optional.of(new Sources());
    }

    private final class Sources extends DumpCatalogFactory
            implements DynamicTableSourceFactory, DynamicTableSinkFactory {
        @Override
        public DynamicTableSink createDynamicTableSink(DynamicTableFactory.Context context) {
            throw AttachedDump.readOnly(name);
        }

        @Override
        public DynamicTableSource createDynamicTableSource(DynamicTableFactory.Context context) {
            ObjectIdentifier table = context.getObjectIdentifier();
            return new DumpSource(requireNonNull(dump.table(table.getDatabaseName(), table.getObjectName())), context);
        }
    }
}
