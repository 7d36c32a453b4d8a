package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.function.FlinkValues;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.flink.internal.source.ListedSource;
import io.bytea.internal.sql.copy.Partitions;
import org.apache.calcite.rel.RelHomogeneousShuttle;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ResolvedCatalogTable;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.planner.plan.abilities.source.SourceAbilitySpec;
import org.apache.flink.table.planner.plan.nodes.calcite.Sink;
import org.apache.flink.table.planner.plan.schema.TableSourceTable;

/** Keeps the filesystem connector from losing rows and keys. */
final class FileTables extends RelHomogeneousShuttle {
    static RelNode rewrite(RelNode plan) {
        if (plan instanceof Sink sink && FlinkHooks.isFileConnector(sink.tableSink())) {
            refuseBytesAsPartitions(sink.contextResolvedTable().getResolvedTable());
        }
        return plan.accept(new FileTables());
    }

    /** The connector would name each folder after the address of a Java array. */
    private static void refuseBytesAsPartitions(ResolvedCatalogTable table) {
        for (Column column : table.getResolvedSchema().getColumns()) {
            if (table.getPartitionKeys().contains(column.getName())
                    && FlinkValues.typeOf(column.getDataType()).isBinary()) {
                throw Partitions.refusal(column.getName(), "Flink cannot name a folder after bytes");
            }
        }
    }

    @Override
    public RelNode visit(RelNode node) {
        return super.visit(node).accept(new RexShuttle() {
            @Override
            public RexNode visitSubQuery(RexSubQuery query) {
                RelNode rewritten = query.rel.accept(FileTables.this);
                return super.visitSubQuery(rewritten == query.rel ? query : query.clone(rewritten));
            }
        });
    }

    @Override
    public RelNode visit(TableScan scan) {
        if (!(scan.getTable() instanceof TableSourceTable table) || !FlinkHooks.isFileConnector(table.tableSource())) {
            return scan;
        }
        DynamicTableSource source = ListedSource.of(
                table.tableSource(), table.contextResolvedTable().getResolvedTable());
        if (source == table.tableSource()) {
            return scan;
        }
        TableSourceTable listed = table.copy(source, table.getRowType(), new SourceAbilitySpec[0]);
        return LogicalTableScan.create(scan.getCluster(), listed, scan.getHints());
    }
}
