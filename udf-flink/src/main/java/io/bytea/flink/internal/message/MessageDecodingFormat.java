package io.bytea.flink.internal.message;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.plan.MessageOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.format.DecodingFormat;
import org.apache.flink.table.connector.source.DynamicTableSource;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.DecimalType;
import org.apache.flink.table.types.logical.RowType;

/** Every column is converted, whichever the query reads, so that it does not depend on the query which messages are bad. */
final class MessageDecodingFormat implements DecodingFormat<DeserializationSchema<RowData>> {
    private final DecodingFormat<DeserializationSchema<RowData>> wrapped;
    private final MessageOptions options;
    private List<String> metadata = List.of();

    MessageDecodingFormat(DecodingFormat<DeserializationSchema<RowData>> wrapped, MessageOptions options) {
        this.wrapped = wrapped;
        this.options = options;
    }

    @Override
    public DeserializationSchema<RowData> createRuntimeDecoder(DynamicTableSource.Context context, DataType physical) {
        MessageColumns columns = new MessageColumns((RowType) physical.getLogicalType(), options);
        List<RowType.RowField> shown = new ArrayList<>(columns.read().getFields());
        if (options.format() == MessageOptions.Format.DEBEZIUM_JSON) {
            // This format keeps all the digits of a JSON number only if the row has a decimal.
            shown.add(new RowType.RowField("$bytea_decimal", new DecimalType()));
        }
        List<RowType.RowField> produced = new ArrayList<>(columns.declared().getFields());
        metadata.forEach(key -> produced.add(new RowType.RowField(
                "$bytea_" + key, requireNonNull(listReadableMetadata().get(key)).getLogicalType())));
        return new MessageDeserializer(
                wrapped.createRuntimeDecoder(context, DataTypes.of(new RowType(false, shown))),
                columns,
                metadata.size(),
                context.createTypeInformation(new RowType(false, produced)));
    }

    @Override
    public Map<String, DataType> listReadableMetadata() {
        return wrapped.listReadableMetadata();
    }

    @Override
    public void applyReadableMetadata(List<String> keys) {
        wrapped.applyReadableMetadata(keys);
        metadata = keys;
    }

    @Override
    public ChangelogMode getChangelogMode() {
        return wrapped.getChangelogMode();
    }
}
