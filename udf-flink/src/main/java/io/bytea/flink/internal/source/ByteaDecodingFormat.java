package io.bytea.flink.internal.source;

import io.bytea.internal.file.dump.DumpPlanner;
import io.bytea.internal.file.plan.ByteFilter;
import io.bytea.internal.file.plan.LoadPlan;
import io.bytea.internal.type.SqlType.Field;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.table.format.BulkDecodingFormat;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.Projection;
import org.apache.flink.table.connector.format.ProjectableDecodingFormat;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.expressions.ResolvedExpression;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.RowType;
import org.jspecify.annotations.Nullable;

/** Plans a load from what the planner pushes down. */
final class ByteaDecodingFormat
        implements BulkDecodingFormat<RowData>, ProjectableDecodingFormat<BulkFormat<RowData, FileSourceSplit>> {
    private final Map<String, String> options;
    private final ZoneId zone;
    private final DumpPlanner dumps;
    private List<ByteFilter> pushed = List.of();

    ByteaDecodingFormat(Map<String, String> options, @Nullable String path, ZoneId zone) {
        dumps = new DumpPlanner(path, new FlinkFiles());
        this.options = options;
        this.zone = zone;
    }

    @Override
    public void applyFilters(List<ResolvedExpression> filters) {
        pushed = PushedFilters.onBytes(filters);
    }

    @Override
    public BulkFormat<RowData, FileSourceSplit> createRuntimeDecoder(
            DynamicTableSource.Context context, DataType declared, int[][] projections) {
        Projection projection = Projection.of(projections);
        DataType produced = projection.project(declared);
        List<Field> fields = FlinkColumns.fields((RowType) declared.getLogicalType());
        LoadPlan plan = LoadPlan.of(options, fields, projection.toTopLevelIndexes(), pushed, zone);
        // The planner hands this object to every scan of the table, and tells it of filters only where there are some.
        pushed = List.of();
        return new ByteaBulkFormat(
                plan,
                dumps.plan(plan),
                List.copyOf(produced.getLogicalType().getChildren()),
                context.createTypeInformation(produced));
    }

    @Override
    public ChangelogMode getChangelogMode() {
        return ChangelogMode.insertOnly();
    }
}
