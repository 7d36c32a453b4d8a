package io.bytea.flink.internal.source;

import io.bytea.internal.sql.database.CatalogAdapter;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.connector.file.table.factories.BulkReaderFormatFactory;
import org.apache.flink.connector.file.table.factories.BulkWriterFormatFactory;
import org.apache.flink.connector.file.table.format.BulkDecodingFormat;
import org.apache.flink.table.api.config.TableConfigOptions;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.format.EncodingFormat;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.factories.DynamicTableFactory;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.RowType;

/** Answers {@code 'format' = 'bytea'} in the filesystem connector. The core checks the options. */
public final class ByteaFormatFactory implements BulkReaderFormatFactory, BulkWriterFormatFactory {
    public static final String NAME = "bytea";

    /** The name of a renamed table that owns its folder. It is no option for the files. */
    public static final String OWNER = NAME + ".owner";

    @Override
    public String factoryIdentifier() {
        return NAME;
    }

    @Override
    public Set<ConfigOption<?>> requiredOptions() {
        return Set.of();
    }

    @Override
    public Set<ConfigOption<?>> optionalOptions() {
        return Set.of();
    }

    @Override
    public BulkDecodingFormat<RowData> createDecodingFormat(
            DynamicTableFactory.Context context, ReadableConfig formatOptions) {
        Map<String, String> options = options(context);
        // A savepoint may hold splits of a file whose first split has read, or is reading, all of it.
        boolean streams = context.getConfiguration().get(ExecutionOptions.RUNTIME_MODE) != RuntimeExecutionMode.BATCH;
        if (streams && options.keySet().stream().noneMatch("split"::equalsIgnoreCase)) {
            options.put("split", "false");
        }
        return new ByteaDecodingFormat(
                options, context.getCatalogTable().getOptions().get("path"), zone(context));
    }

    @Override
    public EncodingFormat<BulkWriter.Factory<RowData>> createEncodingFormat(
            DynamicTableFactory.Context context, ReadableConfig formatOptions) {
        Map<String, String> options = options(context);
        ZoneId zone = zone(context);
        return new EncodingFormat<>() {
            @Override
            public BulkWriter.Factory<RowData> createRuntimeEncoder(DynamicTableSink.Context sink, DataType row) {
                return new FlinkWriters(options, (RowType) row.getLogicalType(), zone);
            }

            @Override
            public ChangelogMode getChangelogMode() {
                return ChangelogMode.insertOnly();
            }
        };
    }

    private Map<String, String> options(DynamicTableFactory.Context context) {

        String prefix = factoryIdentifier() + ".";
        Map<String, String> options = new HashMap<>();
        context.getCatalogTable().getOptions().forEach((key, value) -> {
            if (key.startsWith(prefix) && !key.equals(OWNER) && !key.equals(CatalogAdapter.IMPORT_PROPERTY)) {
                options.put(key.substring(prefix.length()), value);
            }
        });
        return options;
    }

    static ZoneId zone(DynamicTableFactory.Context context) {
        String zone = context.getConfiguration().get(TableConfigOptions.LOCAL_TIME_ZONE);
        return zone.equals(TableConfigOptions.LOCAL_TIME_ZONE.defaultValue())
                ? ZoneId.systemDefault()
                : ZoneId.of(zone);
    }
}
