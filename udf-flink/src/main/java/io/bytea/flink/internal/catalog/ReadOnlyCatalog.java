package io.bytea.flink.internal.catalog;

import io.bytea.internal.file.dump.AttachedDump;
import java.util.List;
import org.apache.flink.table.catalog.Catalog;
import org.apache.flink.table.catalog.CatalogBaseTable;
import org.apache.flink.table.catalog.CatalogDatabase;
import org.apache.flink.table.catalog.CatalogFunction;
import org.apache.flink.table.catalog.CatalogPartition;
import org.apache.flink.table.catalog.CatalogPartitionSpec;
import org.apache.flink.table.catalog.ObjectPath;
import org.apache.flink.table.catalog.exceptions.FunctionNotExistException;
import org.apache.flink.table.catalog.exceptions.PartitionNotExistException;
import org.apache.flink.table.catalog.stats.CatalogColumnStatistics;
import org.apache.flink.table.catalog.stats.CatalogTableStatistics;
import org.apache.flink.table.expressions.Expression;

/** The methods of Flink's catalog that a dump has no use for: it has no views, partitions, functions or statistics, and cannot change. */
abstract class ReadOnlyCatalog implements Catalog {
    final String name;

    ReadOnlyCatalog(String name) {
        this.name = name;
    }

    @Override
    public void open() {}

    @Override
    public void close() {}

    @Override
    public List<String> listViews(String database) {
        return List.of();
    }

    @Override
    public List<CatalogPartitionSpec> listPartitions(ObjectPath table) {
        return List.of();
    }

    @Override
    public List<CatalogPartitionSpec> listPartitions(ObjectPath table, CatalogPartitionSpec spec) {
        return List.of();
    }

    @Override
    public List<CatalogPartitionSpec> listPartitionsByFilter(ObjectPath table, List<Expression> filters) {
        return List.of();
    }

    @Override
    public CatalogPartition getPartition(ObjectPath table, CatalogPartitionSpec spec)
            throws PartitionNotExistException {
        throw new PartitionNotExistException(name, table, spec);
    }

    @Override
    public boolean partitionExists(ObjectPath table, CatalogPartitionSpec spec) {
        return false;
    }

    @Override
    public List<String> listFunctions(String database) {
        return List.of();
    }

    @Override
    public CatalogFunction getFunction(ObjectPath function) throws FunctionNotExistException {
        throw new FunctionNotExistException(name, function);
    }

    @Override
    public boolean functionExists(ObjectPath function) {
        return false;
    }

    @Override
    public CatalogTableStatistics getTableStatistics(ObjectPath table) {
        return CatalogTableStatistics.UNKNOWN;
    }

    @Override
    public CatalogColumnStatistics getTableColumnStatistics(ObjectPath table) {
        return CatalogColumnStatistics.UNKNOWN;
    }

    @Override
    public CatalogTableStatistics getPartitionStatistics(ObjectPath table, CatalogPartitionSpec spec) {
        return CatalogTableStatistics.UNKNOWN;
    }

    @Override
    public CatalogColumnStatistics getPartitionColumnStatistics(ObjectPath table, CatalogPartitionSpec spec) {
        return CatalogColumnStatistics.UNKNOWN;
    }

    @Override
    public void createDatabase(String database, CatalogDatabase definition, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void dropDatabase(String database, boolean ignore, boolean cascade) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterDatabase(String database, CatalogDatabase definition, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void dropTable(ObjectPath table, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void renameTable(ObjectPath table, String newName, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void createTable(ObjectPath path, CatalogBaseTable table, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterTable(ObjectPath path, CatalogBaseTable table, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void createPartition(
            ObjectPath table, CatalogPartitionSpec spec, CatalogPartition partition, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void dropPartition(ObjectPath table, CatalogPartitionSpec spec, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterPartition(
            ObjectPath table, CatalogPartitionSpec spec, CatalogPartition partition, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void createFunction(ObjectPath path, CatalogFunction function, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterFunction(ObjectPath path, CatalogFunction function, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void dropFunction(ObjectPath path, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterTableStatistics(ObjectPath table, CatalogTableStatistics statistics, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterTableColumnStatistics(ObjectPath table, CatalogColumnStatistics statistics, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterPartitionStatistics(
            ObjectPath table, CatalogPartitionSpec spec, CatalogTableStatistics statistics, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }

    @Override
    public void alterPartitionColumnStatistics(
            ObjectPath table, CatalogPartitionSpec spec, CatalogColumnStatistics statistics, boolean ignore) {
        throw AttachedDump.readOnly(name);
    }
}
