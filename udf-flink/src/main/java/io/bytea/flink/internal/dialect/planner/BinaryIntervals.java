package io.bytea.flink.internal.dialect.planner;

import io.bytea.flink.internal.hooks.FlinkHooks;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.JaninoRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataDef;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.flink.table.planner.plan.metadata.FlinkDefaultRelMetadataProvider;
import org.apache.flink.table.planner.plan.metadata.FlinkMetadata.ColumnInterval;
import org.apache.flink.table.planner.plan.metadata.FlinkMetadata.FilteredColumnInterval;
import org.apache.flink.table.planner.plan.stats.ValueInterval;
import org.jspecify.annotations.Nullable;

/**
 * Tells the optimizer that the range of a binary column is unknown. It asks for the range of a join's keys, and on its own
 * fails where one is a constant or is compared with one.
 */
record BinaryIntervals(Supplier<RelMetadataQuery> flinks) implements Supplier<RelMetadataQuery> {

    static void install(RelOptCluster cluster) {
        if (FlinkHooks.STATISTICS.isPresent() && !(cluster.getMetadataQuerySupplier() instanceof BinaryIntervals)) {
            cluster.setMetadataQuerySupplier(new BinaryIntervals(cluster.getMetadataQuerySupplier()));
            cluster.invalidateMetadataQuery();
        }
    }

    @Override
    public RelMetadataQuery get() {
        RelMetadataQuery query = flinks.get();
        FlinkHooks.STATISTICS.set(query, "columnIntervalHandler", new Interval());
        FlinkHooks.STATISTICS.set(query, "filteredColumnInterval", new FilteredInterval());
        return query;
    }

    private static boolean isBinary(RelNode node, int column) {
        List<RelDataTypeField> fields = node.getRowType().getFieldList();
        return column >= 0
                && column < fields.size()
                && SqlTypeUtil.isBinary(fields.get(column).getType());
    }

    private static <H extends MetadataHandler<?>> H usual(Class<H> handler) {
        return JaninoRelMetadataProvider.of(FlinkDefaultRelMetadataProvider.INSTANCE())
                .revise(handler);
    }

    private static final class Interval implements ColumnInterval.Handler {
        private static final ColumnInterval.Handler USUAL = usual(ColumnInterval.Handler.class);

        @Override
        public MetadataDef<ColumnInterval> getDef() {
            return ColumnInterval.DEF;
        }

        @Override
        public @Nullable ValueInterval getColumnInterval(RelNode node, RelMetadataQuery query, int column) {
            return isBinary(node, column) ? null : USUAL.getColumnInterval(node, query, column);
        }
    }

    private static final class FilteredInterval implements FilteredColumnInterval.Handler {
        private static final FilteredColumnInterval.Handler USUAL = usual(FilteredColumnInterval.Handler.class);

        @Override
        public MetadataDef<FilteredColumnInterval> getDef() {
            return FilteredColumnInterval.DEF;
        }

        @Override
        public @Nullable ValueInterval getFilteredColumnInterval(
                RelNode node, RelMetadataQuery query, int column, int filter) {
            return isBinary(node, column) ? null : USUAL.getFilteredColumnInterval(node, query, column, filter);
        }
    }
}
