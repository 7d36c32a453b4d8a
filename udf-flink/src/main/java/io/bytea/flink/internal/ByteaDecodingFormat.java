package io.bytea.flink.internal;

import io.bytea.internal.file.ByteRange;
import io.bytea.internal.file.Load;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.connector.file.src.FileSourceSplit;
import org.apache.flink.connector.file.src.reader.BulkFormat;
import org.apache.flink.connector.file.table.format.BulkDecodingFormat;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.Projection;
import org.apache.flink.table.connector.format.ProjectableDecodingFormat;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.expressions.CallExpression;
import org.apache.flink.table.expressions.FieldReferenceExpression;
import org.apache.flink.table.expressions.ResolvedExpression;
import org.apache.flink.table.expressions.ValueLiteralExpression;
import org.apache.flink.table.functions.BuiltInFunctionDefinitions;
import org.apache.flink.table.functions.FunctionDefinition;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.RowType;

/** Plans a load from what the planner pushes down. */
final class ByteaDecodingFormat
        implements BulkDecodingFormat<RowData>, ProjectableDecodingFormat<BulkFormat<RowData, FileSourceSplit>> {
    private static final Set<FunctionDefinition> LOWER_BOUNDS = Set.of(
            BuiltInFunctionDefinitions.EQUALS,
            BuiltInFunctionDefinitions.GREATER_THAN,
            BuiltInFunctionDefinitions.GREATER_THAN_OR_EQUAL);
    private static final Set<FunctionDefinition> UPPER_BOUNDS = Set.of(
            BuiltInFunctionDefinitions.EQUALS,
            BuiltInFunctionDefinitions.LESS_THAN,
            BuiltInFunctionDefinitions.LESS_THAN_OR_EQUAL);

    private final Map<String, String> options;
    private final ZoneId zone;
    private List<ByteRange> ranges = List.of();

    ByteaDecodingFormat(Map<String, String> options, ZoneId zone) {
        this.options = options;
        this.zone = zone;
    }

    @Override
    public void applyFilters(List<ResolvedExpression> filters) {
        ranges = filters.stream().flatMap(ByteaDecodingFormat::ranges).toList();
    }

    private static Stream<ByteRange> ranges(ResolvedExpression filter) {
        if (!(filter instanceof CallExpression call)) {
            return Stream.of();
        }
        List<ResolvedExpression> operands = call.getResolvedChildren();
        FunctionDefinition operator = call.getFunctionDefinition();
        if (operator.equals(BuiltInFunctionDefinitions.AND)) {
            return operands.stream().flatMap(ByteaDecodingFormat::ranges);
        }
        if (operands.size() == 2
                && operands.get(0) instanceof FieldReferenceExpression column
                && operands.get(1) instanceof ValueLiteralExpression literal) {
            return literal.getValueAs(byte[].class).stream()
                    .map(value -> new ByteRange(
                            column.getName(),
                            LOWER_BOUNDS.contains(operator) ? value : null,
                            UPPER_BOUNDS.contains(operator) ? value : null));
        }
        return Stream.of();
    }

    @Override
    public BulkFormat<RowData, FileSourceSplit> createRuntimeDecoder(
            DynamicTableSource.Context context, DataType declared, int[][] projections) {
        Projection projection = Projection.of(projections);
        DataType produced = projection.project(declared);
        Load load = new Load(
                options,
                FlinkColumns.fields((RowType) declared.getLogicalType()),
                projection.toTopLevelIndexes(),
                ranges,
                zone);
        // The planner hands this object to every scan of the table, and tells it of filters only where there are some.
        ranges = List.of();
        return new ByteaBulkFormat(
                load,
                FlinkColumns.fields((RowType) produced.getLogicalType()),
                context.createTypeInformation(produced));
    }

    @Override
    public ChangelogMode getChangelogMode() {
        return ChangelogMode.insertOnly();
    }
}
