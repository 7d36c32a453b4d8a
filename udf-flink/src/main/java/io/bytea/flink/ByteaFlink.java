package io.bytea.flink;

import io.bytea.flink.internal.FlinkSettings;
import io.bytea.flink.internal.dialect.parser.TranslatingParser;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.flink.internal.module.ByteaModule;
import io.bytea.internal.sql.statement.StatementRouter;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.table.api.Table;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;

/**
 * Adds bytea to a table environment.
 *
 * <pre>{@code
 * TableEnvironment tables = TableEnvironment.create(EnvironmentSettings.inStreamingMode());
 * ByteaFlink.install(tables);
 * tables.executeSql("SELECT encode('\\xdead'::BYTEA, 'base64')").print();   // 3q0=
 * }</pre>
 */
public final class ByteaFlink {
    private ByteaFlink() {}

    /**
     * Loads the module, if it is not loaded, and puts it before the others so that ENCODE and DECODE are bytea's. From then
     * on the environment's own {@code executeSql} and {@code sqlQuery} understand the casts, literals, operators and
     * settings. Call it again after a change of {@code table.sql-dialect}, which gives the environment a new parser.
     *
     * @throws io.bytea.ByteaException if a dialect is set and this release of Flink lacks a hook that it needs
     */
    public static void install(TableEnvironment environment) {
        if (Stream.of(environment.listFullModules())
                .noneMatch(module -> module.name().equals(ByteaModule.NAME))) {
            environment.loadModule(ByteaModule.NAME, new ByteaModule());
        }
        environment.useModules(Stream.concat(Stream.of(ByteaModule.NAME), Stream.of(environment.listModules()))
                .distinct()
                .toArray(String[]::new));
        TranslatingParser.install(environment);
    }

    /**
     * As {@link TableEnvironment#executeSql}, once bytea is installed.
     *
     * @throws io.bytea.ByteaException for a malformed binary constant, or a {@code COPY} that fails; Flink may wrap it
     */
    public static TableResult execute(TableEnvironment environment, String sql) {
        return installedFor(environment, sql).executeSql(sql);
    }

    /**
     * As {@link TableEnvironment#sqlQuery}, once bytea is installed.
     *
     * @throws io.bytea.ByteaException for a malformed binary constant; Flink may wrap it
     */
    public static Table query(TableEnvironment environment, String sql) {
        return installedFor(environment, sql).sqlQuery(sql);
    }

    private static TableEnvironment installedFor(TableEnvironment environment, String sql) {
        if (!List.of(environment.listModules()).contains(ByteaModule.NAME)) {
            install(environment);
        }
        if (!TranslatingParser.install(environment)
                && StatementRouter.isNeededFor(sql, FlinkSettings.dialect(environment.getConfig()))) {
            FlinkHooks.PARSER.require();
        }
        return environment;
    }
}
