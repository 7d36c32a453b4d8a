package io.bytea.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.ObjectIdentifier;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.factories.DeserializationFormatFactory;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.util.Collector;
import org.apache.flink.util.SimpleUserCodeClassLoader;
import org.apache.flink.util.UserCodeClassLoader;

/** Hands messages to one of Flink's formats one by one, as Kafka's source does, but with no job around it. */
final class MessageReader implements DynamicTableSource.Context, DeserializationSchema.InitializationContext {
    private static final DataType ROW = DataTypes.ROW(
            DataTypes.FIELD("id", DataTypes.BIGINT()),
            DataTypes.FIELD("k", DataTypes.BYTES()),
            DataTypes.FIELD("name", DataTypes.STRING()),
            DataTypes.FIELD("body", DataTypes.BYTES()));

    /** Returns a total of what was read. */
    String read(String format, Map<String, String> options, List<byte[]> messages) throws Exception {
        ClassLoader loader = getClass().getClassLoader();
        DeserializationSchema<RowData> reader = FactoryUtil.discoverFactory(
                        loader, DeserializationFormatFactory.class, format)
                .createDecodingFormat(
                        new FactoryUtil.DefaultDynamicTableContext(
                                ObjectIdentifier.of("c", "d", "t"), null, Map.of(), new Configuration(), loader, true),
                        Configuration.fromMap(options))
                .createRuntimeDecoder(this, ROW);
        reader.open(this);
        List<RowData> rows = new ArrayList<>();
        Collector<RowData> collector = new ListCollector<>(rows);
        long total = 0;
        for (byte[] message : messages) {
            reader.deserialize(message, collector);
            RowData row = rows.remove(0);
            total += row.getLong(0) + row.getBinary(1)[0] + row.getBinary(3).length;
        }
        return Long.toString(total);
    }

    @Override
    @SuppressWarnings("unchecked") // The formats ask only for rows.
    public <T> TypeInformation<T> createTypeInformation(LogicalType type) {
        return (TypeInformation<T>) TypeInformation.of(RowData.class);
    }

    @Override
    public <T> TypeInformation<T> createTypeInformation(DataType type) {
        return createTypeInformation(type.getLogicalType());
    }

    @Override
    public DynamicTableSource.DataStructureConverter createDataStructureConverter(DataType type) {
        throw new UnsupportedOperationException();
    }

    @Override
    public MetricGroup getMetricGroup() {
        return new UnregisteredMetricsGroup();
    }

    @Override
    public UserCodeClassLoader getUserCodeClassLoader() {
        return SimpleUserCodeClassLoader.create(getClass().getClassLoader());
    }
}
