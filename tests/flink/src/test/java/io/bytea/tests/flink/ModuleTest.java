package io.bytea.tests.flink;

import static io.bytea.flink.ByteaExpressions.byteaConcat;
import static io.bytea.flink.ByteaExpressions.byteaEncode;
import static io.bytea.flink.ByteaExpressions.byteaMax;
import static org.apache.flink.table.api.Expressions.$;
import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.flink.ByteaExpressions;
import io.bytea.flink.ByteaFlink;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.registry.NamedFunction;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.types.Row;
import org.apache.flink.util.CollectionUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModuleTest extends OnFlink {
    private static List<Row> rows(TableResult result) {
        return CollectionUtil.iteratorToList(result.collect());
    }

    @Test
    void theReleaseUnderTestIsTheOneAskedFor() {
        assertThat(EnvironmentInformation.getVersion()).isEqualTo(System.getProperty("bytea.flink"));
    }

    @Test
    void plainFlinkSqlGetsTheFunctions() {
        TableEnvironment plain = TableEnvironment.create(EnvironmentSettings.newInstance()
                .inBatchMode()
                .withConfiguration(CLUSTER.clientConfiguration())
                .build());
        plain.executeSql("LOAD MODULE bytea");
        plain.executeSql(
                "CREATE TABLE ids (id TINYINT) WITH ('connector' = 'datagen', 'number-of-rows' = '201', 'fields.id.kind' = 'sequence', 'fields.id.start' = '-100', 'fields.id.end' = '100')");
        assertThat(rows(plain.executeSql(
                        "SELECT id FROM ids WHERE bytea(id) IN (bytea('\\xff'), bytea_from_hex('01'))")))
                .containsExactlyInAnyOrder(Row.of((byte) -1), Row.of((byte) 1));
        String engines = "SELECT encode('€', 'ISO-8859-1'), decode(x'ff41', 'UTF-8')";
        List<Row> before = rows(plain.executeSql(engines));
        plain.executeSql("USE MODULES bytea, core");
        assertThat(rows(plain.executeSql(engines))).isEqualTo(before);
        assertThat(rows(plain.executeSql("SELECT encode(x'ff', 'hex')"))).containsExactly(Row.of("ff"));
    }

    @Test
    void theTableApiIsInStepWithTheRegistry() {
        Stream<String> names = Stream.concat(
                FunctionRegistry.FUNCTIONS.stream()
                        .filter(function -> !function.isAlias())
                        .map(NamedFunction::name),
                FunctionRegistry.AGGREGATES.stream().map(Aggregate::name));
        assertThat(Stream.of(ByteaExpressions.class.getDeclaredMethods())
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .map(method ->
                                method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT)))
                .hasSameElementsAs(names.toList());
        assertThat(rows(ByteaFlink.query(BATCH.environment(), "SELECT b::bytea AS b FROM (VALUES ('a'), ('b')) AS t(b)")
                        .select(byteaEncode(byteaMax(byteaConcat("\\xff", $("b"))), "hex"))
                        .execute()))
                .containsExactly(Row.of("ff62"));
    }

    @Test
    void declaredLengthsAndPartitionFoldersCount(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("part=7")).resolve("a.csv"), "\\x61,abc\n");
        String table =
                "DROP TABLE IF EXISTS partitioned_lengths; CREATE TABLE partitioned_lengths (a BINARY(2), part INT, b VARBINARY(2)) PARTITIONED BY (part) WITH ('connector' = 'filesystem', 'format' = 'bytea', 'path' = '"
                        + folder + "'%s); SELECT * FROM partitioned_lengths";
        assertThat(sql().error(table.formatted(""))).contains("3-byte value too long for type varbinary(2)");
        assertThat(sql().row(table.formatted(", 'bytea.too-long' = 'truncate'")))
                .isEqualTo("\\x6100|7|\\x6162");
    }
}
