package io.bytea.flink.internal.message;

import static java.util.stream.Collectors.toSet;

import io.bytea.internal.file.message.CsvNulls;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.file.plan.MessageOptions.Format;
import java.util.HashSet;
import java.util.Set;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.connector.ChangelogMode;
import org.apache.flink.table.connector.format.DecodingFormat;
import org.apache.flink.table.connector.format.EncodingFormat;
import org.apache.flink.table.connector.sink.DynamicTableSink;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.factories.DeserializationFormatFactory;
import org.apache.flink.table.factories.DynamicTableFactory;
import org.apache.flink.table.factories.FactoryUtil;
import org.apache.flink.table.factories.FormatFactory;
import org.apache.flink.table.factories.SerializationFormatFactory;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.RowType;

/** Answers {@code 'format' = 'bytea-json'} and the like: Flink's format of that name is shown text where the table has bytes. */
public abstract class MessageFormatFactory implements DeserializationFormatFactory, SerializationFormatFactory {
    /** {@code bytea-json}. */
    public static final class Json extends MessageFormatFactory {
        public Json() {
            super(Format.JSON);
        }
    }

    /** {@code bytea-csv}. */
    public static final class Csv extends MessageFormatFactory {
        public Csv() {
            super(Format.CSV);
        }
    }

    /** {@code bytea-raw}. */
    public static final class Raw extends MessageFormatFactory {
        public Raw() {
            super(Format.RAW);
        }
    }

    /** {@code bytea-debezium-json}. */
    public static final class DebeziumJson extends MessageFormatFactory {
        public DebeziumJson() {
            super(Format.DEBEZIUM_JSON);
        }
    }

    private final Format format;

    private MessageFormatFactory(Format format) {
        this.format = format;
    }

    @Override
    public String factoryIdentifier() {
        return format.sqlName();
    }

    @Override
    public Set<ConfigOption<?>> requiredOptions() {
        return Set.of();
    }

    @Override
    public Set<ConfigOption<?>> optionalOptions() {
        // Flink asks before it gives a context, and sets this loader to the user's meanwhile.
        Set<ConfigOption<?>> options = new HashSet<>(
                wrapped(Thread.currentThread().getContextClassLoader(), DeserializationFormatFactory.class)
                        .optionalOptions());
        format.options()
                .forEach(key -> options.add(ConfigOptions.key(key).stringType().noDefaultValue()));
        options.add(ConfigOptions.key(MessageOptions.COLUMN).mapType().noDefaultValue());
        return options;
    }

    private <F extends FormatFactory> F wrapped(ClassLoader loader, Class<F> kind) {
        return FactoryUtil.discoverFactory(loader, kind, format.wrappedName());
    }

    @Override
    public DecodingFormat<DeserializationSchema<RowData>> createDecodingFormat(
            DynamicTableFactory.Context context, ReadableConfig given) {
        DeserializationFormatFactory factory = wrapped(context.getClassLoader(), DeserializationFormatFactory.class);
        MessageOptions options = parse(factory, given);
        return new MessageDecodingFormat(factory.createDecodingFormat(context, forWrapped(options)), options);
    }

    @Override
    public EncodingFormat<SerializationSchema<RowData>> createEncodingFormat(
            DynamicTableFactory.Context context, ReadableConfig given) {
        SerializationFormatFactory factory = wrapped(context.getClassLoader(), SerializationFormatFactory.class);
        MessageOptions options = parse(factory, given);
        EncodingFormat<SerializationSchema<RowData>> wrapped =
                factory.createEncodingFormat(context, forWrapped(options));
        return new EncodingFormat<>() {
            @Override
            public SerializationSchema<RowData> createRuntimeEncoder(DynamicTableSink.Context sink, DataType row) {
                MessageColumns columns = new MessageColumns((RowType) row.getLogicalType(), options);
                return new MessageSerializer(
                        wrapped.createRuntimeEncoder(sink, DataTypes.of(columns.written())), columns);
            }

            @Override
            public ChangelogMode getChangelogMode() {
                return wrapped.getChangelogMode();
            }
        };
    }

    private MessageOptions parse(FormatFactory wrapped, ReadableConfig given) {
        return MessageOptions.parse(
                format,
                given.toMap(),
                wrapped.optionalOptions().stream().map(ConfigOption::key).collect(toSet()));
    }

    private static Configuration forWrapped(MessageOptions options) {
        Configuration configuration = Configuration.fromMap(options.wrapped());
        if (CsvNulls.applyTo(options)) {
            configuration.setString(CsvNulls.OPTION, CsvNulls.MARKER);
        }
        return configuration;
    }
}
