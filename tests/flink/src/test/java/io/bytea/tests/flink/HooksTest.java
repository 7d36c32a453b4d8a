package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.flink.ByteaFlink;
import io.bytea.flink.internal.hooks.FlinkHooks;
import io.bytea.internal.hooks.Hook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CollectionUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Flink that lacks one hook. */
class HooksTest extends OnFlink {
    private TableEnvironment environment;

    private void install(String missingHook, Path folder) throws IOException {
        System.setProperty(Hook.DISABLED, missingHook);
        environment = TableEnvironment.create(EnvironmentSettings.newInstance()
                .inBatchMode()
                .withConfiguration(CLUSTER.clientConfiguration())
                .build());
        ByteaFlink.install(environment);
        Files.writeString(Files.createDirectories(folder.resolve("_hidden")).resolve("a.csv"), "\\xdead\n");
        Files.writeString(folder.resolve("a.csv"), "\\xdead\n");
        String table =
                "CREATE TABLE %s (b %s) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'bytea.type' = 'csv', 'path' = '%s')";
        environment.executeSql(table.formatted("t", "BYTES", folder));
        environment.executeSql(table.formatted("hidden", "VARBINARY(2)", folder + "/_hidden"));
    }

    @AfterEach
    void restore() {
        System.clearProperty(Hook.DISABLED);
        ByteaFlink.install(TableEnvironment.create(EnvironmentSettings.inBatchMode()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            parser;           SELECT b = '\\xdead' FROM t
            calcite;          SELECT b::text FROM t
            calcite;          COPY t TO 'unused'
            computed-columns; CREATE TABLE u (b BYTES, n AS length(b))
            inserts;          INSERT INTO hidden SELECT b FROM t
            statistics;       SELECT * FROM t JOIN t AS u ON t.b = u.b
            file-listing;     SELECT * FROM hidden
            row-counts;       COPY t FROM '{folder}/a.csv'
            """)
    void onlyWhatNeedsTheHookIsRefused(String hook, String statement, @TempDir Path folder) throws IOException {
        install(hook, folder);
        assertThat(CollectionUtil.iteratorToList(
                        ByteaFlink.execute(environment, "SELECT encode(bytea_reverse(b), 'hex') FROM t")
                                .collect()))
                .containsExactly(Row.of("adde"));
        assertThatThrownBy(() -> ByteaFlink.execute(environment, statement.replace("{folder}", folder.toString())))
                .hasStackTraceContaining("hook \"" + hook + "\" is missing");
    }

    @Test
    void aDialectIsNotIgnoredWithoutTheParser(@TempDir Path folder) throws IOException {
        install("parser", folder);
        environment.getConfig().set("bytea_dialect", "postgres");
        assertThatThrownBy(() -> ByteaFlink.install(environment)).hasMessageContaining("hook \"parser\" is missing");
    }

    @Test
    void anAggregateThatCannotAskAboutRetractionsIsStillRight(@TempDir Path folder) throws IOException {
        install("retractions", folder);
        assertThat(CollectionUtil.iteratorToList(
                        environment.executeSql("SELECT max(b)::text FROM t").collect()))
                .containsExactly(Row.of("\\xdead"));
    }

    @ParameterizedTest
    @CsvSource({"key-tuning", "sorter"})
    void aSortThatCannotBeTunedIsFlinks(String hook, @TempDir Path folder) throws IOException {
        install(hook, folder);
        assertThat(environment.explainSql("SELECT b FROM t ORDER BY b"))
                .contains("Sort(")
                .doesNotContain("ByteaSort");
    }

    @Test
    void thisReleaseHasEveryHook(@TempDir Path folder) throws IOException {
        install("", folder);
        assertThat(FlinkHooks.ALL).allSatisfy(Hook::require);
    }
}
