package io.bytea.flink;

import io.bytea.flink.internal.ByteaModule;
import io.bytea.flink.internal.Statements;
import io.bytea.internal.sql.SettingChange;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.api.internal.TableResultInternal;

/** The entry points. Flink has no hook for a parser, so casts, literals and settings work only through them. */
public final class ByteaFlink {
    private ByteaFlink() {}

    /** Loads the module, if it is not loaded, and puts it before the others so that ENCODE and DECODE are ours. */
    public static void install(TableEnvironment environment) {
        if (Stream.of(environment.listFullModules())
                .noneMatch(module -> module.name().equals(ByteaModule.NAME))) {
            environment.loadModule(ByteaModule.NAME, new ByteaModule());
        }
        environment.useModules(Stream.concat(Stream.of(ByteaModule.NAME), Stream.of(environment.listModules()))
                .distinct()
                .toArray(String[]::new));
    }

    /** As {@link TableEnvironment#executeSql}, with our syntax and settings. Installs the module if it is not in use. */
    public static TableResult execute(TableEnvironment environment, String sql) {
        Optional<SettingChange> change = SettingChange.parse(sql, Statements.dialect(environment));
        if (change.isEmpty()) {
            return Statements.run(installed(environment), sql, environment::executeSql);
        }
        Statements.apply(change.get(), environment);
        return TableResultInternal.TABLE_RESULT_OK;
    }

    /** As {@link TableEnvironment#sqlQuery}, with our syntax. Installs the module if it is not in use. */
    public static Table query(TableEnvironment environment, String sql) {
        return Statements.run(installed(environment), sql, environment::sqlQuery);
    }

    private static TableEnvironment installed(TableEnvironment environment) {
        if (!List.of(environment.listModules()).contains(ByteaModule.NAME)) {
            install(environment);
        }
        return environment;
    }
}
