package io.bytea.flink.internal;

import io.bytea.ByteaStyle;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.FlinkSql;
import io.bytea.internal.sql.dialect.Setting;
import io.bytea.internal.sql.lexer.SettingChange;
import java.util.Objects;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.internal.TableResultInternal;
import org.apache.flink.table.module.CoreModule;
import org.apache.flink.table.operations.ExecutableOperation;
import org.apache.flink.table.operations.command.SetOperation;

/** Reads bytea's settings from Flink's configuration. */
public final class FlinkSettings {
    private FlinkSettings() {}

    public static Dialect dialect(ReadableConfig configuration) {
        return Dialect.of(new FlinkSql(FlinkSettings::hasFunction), valuesOf(configuration));
    }

    public static ByteaStyle style(ReadableConfig configuration) {
        return Setting.style(valuesOf(configuration));
    }

    public static Setting.Values valuesOf(ReadableConfig configuration) {
        return key -> configuration.get(ConfigOptions.key(key).stringType().noDefaultValue());
    }

    /**
     * The SQL gateway keeps a {@link SetOperation} in its session, and a table environment runs an
     * {@link ExecutableOperation}. A reset writes a value too, since each job copies the settings to where a removal
     * would not reach.
     */
    public static final class Change extends SetOperation implements ExecutableOperation {
        public Change(SettingChange change) {
            super(change.setting().key(), Objects.requireNonNullElse(change.value(), Setting.DEFAULT));
        }

        @Override
        public TableResultInternal execute(Context context) {
            context.getTableConfig().set(getKey().orElseThrow(), getValue().orElseThrow());
            return TableResultInternal.TABLE_RESULT_OK;
        }
    }

    public static boolean hasFunction(String name) {
        return CoreModule.INSTANCE.getFunctionDefinition(name).isPresent();
    }
}
